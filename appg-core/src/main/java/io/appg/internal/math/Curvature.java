package io.appg.internal.math;

/**
 * A symmetric positive semi-definite matrix that stands for a Hessian. Immutable.
 *
 * @param values all m × m entries, or an {@link Arrowhead}'s, or the m of a diagonal matrix
 * @param bound whether it only bounds the Hessian from above, and may be far too large in most directions
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curvature(int dimension, double[] values, boolean bound) {
    public boolean isDense() {
        return values.length >= 2L * dimension;
    }

    public boolean isDiagonal() {
        return values.length == dimension;
    }

    public double diagonal(int index) {
        return values[diagonalPlace(index)];
    }

    public Curvature times(double factor) {
        return new Curvature(dimension, Doubles.times(factor, values), bound);
    }

    /** Returns {@code this + factor · other}. Of two different forms, the smaller gives only its diagonal. */
    public Curvature plus(double factor, Curvature other) {
        boolean eitherBound = bound || other.bound;
        if (values.length == other.values.length) {
            return new Curvature(dimension, Doubles.plus(values, factor, other.values), eitherBound);
        }
        if (values.length < other.values.length) {
            return other.times(factor).plus(1, this);
        }
        double[] sum = values.clone();
        for (int i = 0; i < dimension; i++) {
            sum[diagonalPlace(i)] += factor * other.diagonal(i);
        }
        return new Curvature(dimension, sum, eitherBound);
    }

    private int diagonalPlace(int index) {
        return isDense() ? index * (dimension + 1) : index;
    }
}
