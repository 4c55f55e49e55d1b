package io.appg.internal.kernel;

/** The loops for a JVM without the Vector API. */
final class PlainLoops implements Loops {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void addScores(
            double[] dense, int from, int last, int stride, double[] weights, int at, double[] first, double[] second) {
        int b = Math.min(from + stride, last);
        int c = Math.min(b + stride, last);
        int d = Math.min(c + stride, last);
        double w0 = weights[at];
        double w1 = weights[at + 1];
        double w2 = weights[at + 2];
        double w3 = weights[at + 3];
        double w4 = weights[at + 4];
        double w5 = weights[at + 5];
        double w6 = weights[at + 6];
        double w7 = weights[at + 7];
        for (int row = 0; row < stride; row++) {
            double va = dense[from + row];
            double vb = dense[b + row];
            double vc = dense[c + row];
            double vd = dense[d + row];
            first[row] += w0 * va + w1 * vb + w2 * vc + w3 * vd;
            second[row] += w4 * va + w5 * vb + w6 * vc + w7 * vd;
        }
    }

    @Override
    public void addProducts(
            double[] dense, int from, int last, int stride, double[] first, double[] second, double[] sums, int at) {
        for (int column = 0; column < COLUMNS; column += 2) {
            int a = Math.min(from + column * stride, last);
            int b = Math.min(a + stride, last);
            double firstA = 0;
            double firstB = 0;
            double secondA = 0;
            double secondB = 0;
            for (int row = 0; row < stride; row++) {
                firstA += dense[a + row] * first[row];
                firstB += dense[b + row] * first[row];
                secondA += dense[a + row] * second[row];
                secondB += dense[b + row] * second[row];
            }
            sums[at + column] += firstA;
            sums[at + column + 1] += firstB;
            sums[at + COLUMNS + column] += secondA;
            sums[at + COLUMNS + column + 1] += secondB;
        }
    }

    @Override
    public void exponentiate(double[] scores, double[] tops, double[] totals, int count) {
        for (int row = 0; row < count; row++) {
            scores[row] = Exponential.of(scores[row] - tops[row]);
            totals[row] += scores[row];
        }
    }

    @Override
    public void sparseScores(
            int[] indices, double[] values, int from, int to, double[] x, int outputs, double[] scores) {
        for (int output = 0; output < outputs; output++) {
            double score = 0;
            for (int at = from; at < to; at++) {
                score += values[at] * x[indices[at] * outputs + output];
            }
            scores[output] = score;
        }
    }

    @Override
    public void sparseGradient(
            int[] indices, double[] values, int from, int to, double[] residuals, int outputs, double[] gradient) {
        for (int output = 0; output < outputs; output++) {
            double residual = residuals[output];
            for (int at = from; at < to; at++) {
                gradient[indices[at] * outputs + output] += values[at] * residual;
            }
        }
    }
}
