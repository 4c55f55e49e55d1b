package io.appg.internal.math;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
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
    private @Nullable Vec cholesky;
    private @Nullable Arrowhead arrowhead;

    public Inverse(int dimension) {
        this.dimension = dimension;
    }

    /** Factorises {@code curvature} into the memory of the previous one. */
    public Inverse of(Curvature curvature) {
        Arrowhead rough = new Arrowhead(curvature);
        arrowhead = curvature.isDense() && factorise(curvature, rough) ? null : rough;
        return this;
    }

    private boolean factorise(Curvature curvature, Arrowhead rough) {
        if (cholesky == null) {
            cholesky = new Vec(dimension * dimension);
        }
        for (double ridge = SMALLEST_RIDGE; ridge < 1e3; ridge *= 100) {
            DoubleBuffer ridged = cholesky.set(curvature.values()).memory();
            for (int i = 0; i < dimension; i++) {
                ridged.put(i * (dimension + 1), (1 + ridge) * rough.diagonal(i));
            }
            DoublePointer matrix = cholesky.pointer();
            if (openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'L', dimension, matrix, dimension)
                    == 0) {
                return true;
            }
        }
        return false;
    }

    /** Replaces {@code vector} with the inverse times it. */
    public void applyTo(Vec vector) {
        if (arrowhead != null) {
            arrowhead.applyTo(vector.memory());
        } else {
            solveTriangle(openblas.CblasNoTrans, vector);
            solveTriangle(openblas.CblasTrans, vector);
        }
    }

    public double[] times(double[] vector) {
        if (arrowhead != null) {
            double[] product = vector.clone();
            arrowhead.applyTo(DoubleBuffer.wrap(product));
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
