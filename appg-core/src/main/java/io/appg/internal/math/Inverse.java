package io.appg.internal.math;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/**
 * Applies the inverse of a {@link Curvature}, after a ridge just large enough to make it definite. The ridge is relative
 * to each diagonal entry, so the parameters' units do not matter.
 *
 * <p>This calls the LAPACK under ND4J on ND4J's memory: ND4J's own {@code potrf} wrapper is twenty times slower, and its
 * {@code trsv} wrapper passes a wrong leading dimension.
 */
public final class Inverse {
    private static final double SMALLEST_RIDGE = 1e-11;

    private final int dimension;
    private final double[] reciprocals;
    private @Nullable Vec cholesky;
    private boolean diagonal = true;

    public Inverse(int dimension) {
        this.dimension = dimension;
        this.reciprocals = new double[dimension];
    }

    /** Factorises {@code curvature} into the memory of the previous one. */
    public Inverse of(Curvature curvature) {
        double largest = 0;
        for (int i = 0; i < dimension; i++) {
            largest = Math.max(largest, curvature.diagonal(i));
        }
        double whereFlat = largest > 1e-200 ? largest : 1;
        for (int i = 0; i < dimension; i++) {
            reciprocals[i] = 1 / (curvature.diagonal(i) > 1e-200 ? curvature.diagonal(i) : whereFlat);
        }
        diagonal = curvature.isDiagonal() || !factorise(curvature);
        return this;
    }

    private boolean factorise(Curvature curvature) {
        if (cholesky == null) {
            cholesky = new Vec(dimension * dimension);
        }
        double[] ridged = curvature.values().clone();
        for (double ridge = SMALLEST_RIDGE; ridge < 1e3; ridge *= 100) {
            for (int i = 0; i < dimension; i++) {
                ridged[i * (dimension + 1)] = (1 + ridge) / reciprocals[i];
            }
            DoublePointer matrix = cholesky.set(ridged).pointer();
            if (openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'L', dimension, matrix, dimension)
                    == 0) {
                return true;
            }
        }
        return false;
    }

    /** Replaces {@code vector} with the inverse times it. */
    public void applyTo(Vec vector) {
        if (diagonal) {

            vector.multiplyEach(reciprocals);
        } else {
            solveTriangle(openblas.CblasNoTrans, vector);
            solveTriangle(openblas.CblasTrans, vector);
        }
    }

    public double[] times(double[] vector) {
        if (diagonal) {
            double[] product = new double[dimension];
            Arrays.setAll(product, i -> reciprocals[i] * vector[i]);
            return product;
        }
        Vec product = new Vec(dimension).set(vector);
        applyTo(product);
        return product.toArray();
    }

    private void solveTriangle(int transpose, Vec vector) {
        openblas.cblas_dtrsv(
                openblas.CblasColMajor,
                openblas.CblasLower,
                transpose,
                openblas.CblasNonUnit,
                dimension,
                requireNonNull(cholesky).pointer(),
                dimension,
                vector.pointer(),
                1);
    }
}
