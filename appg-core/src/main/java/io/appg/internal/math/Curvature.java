package io.appg.internal.math;

/**
 * A symmetric positive semi-definite matrix that stands for a Hessian. Immutable.
 *
 * @param values all m × m entries, or the m of a diagonal matrix
 * @param bound whether it only bounds the Hessian from above, and may be far too large in most directions
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curvature(int dimension, double[] values, boolean bound) {
    public boolean isDiagonal() {
        return values.length == dimension;
    }

    public double diagonal(int index) {
        return values[isDiagonal() ? index : index * (dimension + 1)];
    }

    public Curvature times(double factor) {
        return new Curvature(dimension, Doubles.times(factor, values), bound);
    }

    /** Returns {@code this + factor · other}. */
    public Curvature plus(double factor, Curvature other) {
        boolean eitherBound = bound || other.bound;
        if (values.length == other.values.length) {
            return new Curvature(dimension, Doubles.plus(values, factor, other.values), eitherBound);
        }
        if (isDiagonal()) {
            return other.times(factor).plus(1, this);
        }
        double[] sum = values.clone();
        for (int i = 0; i < dimension; i++) {
            sum[i * (dimension + 1)] += factor * other.values[i];
        }
        return new Curvature(dimension, sum, eitherBound);
    }
}
