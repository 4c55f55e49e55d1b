package io.appg.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the Vector API. Each is a method of its own, because the JIT compiles small ones much sooner. */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Block.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private VectorLoops() {}

    /** An x86 processor with narrower vectors has no fused multiply-add either, and Java emulates that very slowly. */
    static Loops ifFast() {
        boolean fast = WIDTH >= 4 || (WIDTH == 2 && "aarch64".equals(System.getProperty("os.arch")));
        return fast ? new VectorLoops() : Loops.plain();
    }

    @Override
    public int lanes() {
        return WIDTH;
    }

    @Override
    public void addScores(
            double[] dense, int from, int last, int stride, double[] weights, int at, double[] first, double[] second) {
        int b = Math.min(from + stride, last);
        int c = Math.min(b + stride, last);
        int d = Math.min(c + stride, last);
        DoubleVector w0 = all(weights[at]);
        DoubleVector w1 = all(weights[at + 1]);
        DoubleVector w2 = all(weights[at + 2]);
        DoubleVector w3 = all(weights[at + 3]);
        DoubleVector w4 = all(weights[at + 4]);
        DoubleVector w5 = all(weights[at + 5]);
        DoubleVector w6 = all(weights[at + 6]);
        DoubleVector w7 = all(weights[at + 7]);
        for (int row = 0; row < stride; row += WIDTH) {
            DoubleVector va = load(dense, from + row);
            DoubleVector vb = load(dense, b + row);
            DoubleVector vc = load(dense, c + row);
            DoubleVector vd = load(dense, d + row);
            vd.fma(w3, vc.fma(w2, vb.fma(w1, va.fma(w0, load(first, row))))).intoArray(first, row);
            vd.fma(w7, vc.fma(w6, vb.fma(w5, va.fma(w4, load(second, row))))).intoArray(second, row);
        }
    }

    @Override
    public void addProducts(
            double[] dense, int from, int last, int stride, double[] first, double[] second, double[] sums, int at) {
        int b = Math.min(from + stride, last);
        int c = Math.min(b + stride, last);
        int d = Math.min(c + stride, last);
        DoubleVector s0 = load(sums, at);
        DoubleVector s1 = load(sums, at + WIDTH);
        DoubleVector s2 = load(sums, at + 2 * WIDTH);
        DoubleVector s3 = load(sums, at + 3 * WIDTH);
        DoubleVector s4 = load(sums, at + 4 * WIDTH);
        DoubleVector s5 = load(sums, at + 5 * WIDTH);
        DoubleVector s6 = load(sums, at + 6 * WIDTH);
        DoubleVector s7 = load(sums, at + 7 * WIDTH);
        for (int row = 0; row < stride; row += WIDTH) {
            DoubleVector p = load(first, row);
            DoubleVector q = load(second, row);
            DoubleVector va = load(dense, from + row);
            DoubleVector vb = load(dense, b + row);
            DoubleVector vc = load(dense, c + row);
            DoubleVector vd = load(dense, d + row);
            s0 = va.fma(p, s0);
            s1 = vb.fma(p, s1);
            s2 = vc.fma(p, s2);
            s3 = vd.fma(p, s3);
            s4 = va.fma(q, s4);
            s5 = vb.fma(q, s5);
            s6 = vc.fma(q, s6);
            s7 = vd.fma(q, s7);
        }
        s0.intoArray(sums, at);
        s1.intoArray(sums, at + WIDTH);
        s2.intoArray(sums, at + 2 * WIDTH);
        s3.intoArray(sums, at + 3 * WIDTH);
        s4.intoArray(sums, at + 4 * WIDTH);
        s5.intoArray(sums, at + 5 * WIDTH);
        s6.intoArray(sums, at + 6 * WIDTH);
        s7.intoArray(sums, at + 7 * WIDTH);
    }

    @Override
    public void exponentiate(double[] scores, double[] tops, double[] totals, int count) {
        DoubleVector lowest = all(Exponential.LOWEST);
        DoubleVector log2e = all(Exponential.LOG2_E);
        DoubleVector rounder = all(Exponential.ROUNDER);
        DoubleVector high = all(-Exponential.LN2_HIGH);
        DoubleVector low = all(-Exponential.LN2_LOW);
        for (int row = 0; row < count; row += WIDTH) {
            DoubleVector t = load(scores, row).sub(load(tops, row)).max(lowest);
            DoubleVector rounded = t.fma(log2e, rounder);
            DoubleVector k = rounded.sub(rounder);
            DoubleVector r = k.fma(low, k.fma(high, t));
            DoubleVector series = all(Exponential.TAYLOR[Exponential.DEGREE]);
            for (int n = Exponential.DEGREE - 1; n >= 0; n--) {
                series = series.fma(r, all(Exponential.TAYLOR[n]));
            }
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
                    .add(series.reinterpretAsLongs())
                    .reinterpretAsDoubles();
            power.intoArray(scores, row);
            power.add(load(totals, row)).intoArray(totals, row);
        }
    }

    @Override
    public void sparseScores(
            int[] indices, double[] values, int from, int to, double[] x, int outputs, double[] scores) {
        for (int output = 0; output < outputs; output += WIDTH) {
            DoubleVector score = DoubleVector.zero(SPECIES);
            for (int at = from; at < to; at++) {
                score = load(x, indices[at] * outputs + output).fma(all(values[at]), score);
            }
            score.intoArray(scores, output);
        }
    }

    @Override
    public void sparseGradient(
            int[] indices, double[] values, int from, int to, double[] residuals, int outputs, double[] gradient) {
        for (int output = 0; output < outputs; output += WIDTH) {
            DoubleVector residual = load(residuals, output);
            for (int at = from; at < to; at++) {
                int place = indices[at] * outputs + output;
                residual.fma(all(values[at]), load(gradient, place)).intoArray(gradient, place);
            }
        }
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }
}
