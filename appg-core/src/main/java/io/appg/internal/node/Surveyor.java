package io.appg.internal.node;

import io.appg.internal.math.Curvature;
import io.appg.internal.math.Doubles;
import io.appg.internal.protocol.Survey;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/** Finds a node's curvature at a point: from the objective where it offers one, otherwise from gradients. */
final class Surveyor {
    /** A Hessian by differences costs a gradient for each parameter; beyond this many, momentum is cheaper. */
    private static final int MOST_DIFFERENCED = 100;

    private static final int MOST_POWER_STEPS = 12;

    private final LocalObjective objective;
    private final int dimension;
    private final SplittableRandom random;
    private double @Nullable [] steepest;

    Surveyor(LocalObjective objective, int dimension, long seed) {
        this.objective = objective;
        this.dimension = dimension;
        this.random = new SplittableRandom(seed);
    }

    Curvature survey(Survey survey, double[] x, double value, double[] gradient) {
        if (survey == Survey.DENSE) {
            Optional<double[]> offered = objective.offeredCurvature(x, false);
            if (offered.isPresent()) {
                return new Curvature(dimension, offered.get(), false);
            }
            if (dimension <= MOST_DIFFERENCED) {
                return differenced(x, value, gradient);
            }
        }
        Optional<double[]> shape = survey == Survey.SCALAR ? Optional.empty() : objective.offeredCurvature(x, true);
        double[] diagonal = shape.orElseGet(
                () -> DoubleStream.generate(() -> 1).limit(dimension).toArray());
        Arrays.setAll(diagonal, i -> Math.abs(diagonal[i]));
        return new Curvature(dimension, Doubles.times(largestRatio(diagonal, x, value, gradient), diagonal), true);
    }

    /** Returns the largest eigenvalue of D⁻¹H in magnitude, by power iteration on differences of gradients. */
    private double largestRatio(double[] diagonal, double[] x, double value, double[] gradient) {
        double[] direction = steepest;
        if (direction == null) {
            direction = new double[dimension];
            Arrays.setAll(direction, i -> diagonal[i] > 0 ? random.nextDouble(-0.5, 1) / Math.sqrt(diagonal[i]) : 0);
        }
        double reach = 1e-6 * (length(x, diagonal) + Math.min(1, Math.sqrt(Math.abs(value)) + 1e-3));
        double[] moved = new double[dimension];
        double ratio = 0;
        steepest = null;
        for (int step = 0; step < MOST_POWER_STEPS; step++) {
            double length = length(direction, diagonal);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            if (!Double.isFinite(objective.evaluate(Doubles.plus(x, reach / length, direction), moved, false))) {
                break;
            }
            Arrays.setAll(direction, i -> diagonal[i] > 0 ? (moved[i] - gradient[i]) / (reach * diagonal[i]) : 0);
            double previous = ratio;
            ratio = length(direction, diagonal);
            steepest = ratio > 0 ? direction : null;
            if (Math.abs(ratio - previous) < 0.02 * ratio) {
                break;
            }
        }
        return Double.isFinite(ratio) ? ratio : 0;
    }

    private static double length(double[] vector, double[] diagonal) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += diagonal[i] * vector[i] * vector[i];
        }
        return Math.sqrt(sum);
    }

    private Curvature differenced(double[] x, double value, double[] gradient) {
        double[] hessian = new double[dimension * dimension];
        for (int j = 0; j < dimension; j++) {
            double step = 1e-7 * (1 + Math.abs(x[j]));
            double[] column = column(x, gradient, j, step);
            // A parameter in very small units needs a finer step, which its own curvature reveals.
            double fitting = Math.max(1e-6 * Math.sqrt(Math.abs(value / column[j])), 1e-8 * Math.abs(x[j]));
            if (fitting > 0 && fitting < step / 30) {
                column = column(x, gradient, j, fitting);
            }
            for (int i = 0; i < dimension; i++) {
                hessian[i * dimension + j] += column[i] / 2;
                hessian[j * dimension + i] += column[i] / 2;
            }
        }
        return new Curvature(dimension, withPositiveEigenvalues(hessian), false);
    }

    private double[] column(double[] x, double[] gradient, int index, double step) {
        double[] moved = new double[dimension];
        for (double shift : new double[] {step, -step}) {
            double[] point = x.clone();
            point[index] += shift;
            if (Double.isFinite(objective.evaluate(point, moved, false))) {
                return Doubles.times(1 / (point[index] - x[index]), Doubles.plus(moved, -1, gradient));
            }
        }
        return new double[dimension];
    }

    /** A part may be concave where the sum is not. Its steepness then still limits the step. */
    private double[] withPositiveEigenvalues(double[] matrix) {
        double[] units = new double[dimension];
        Arrays.setAll(units, i -> Math.sqrt(Math.abs(matrix[i * (dimension + 1)])));
        Arrays.setAll(units, i -> units[i] > 1e-100 ? units[i] : 1);
        double[] vectors = new double[matrix.length];
        Arrays.setAll(vectors, at -> matrix[at] / (units[at / dimension] * units[at % dimension]));
        double[] eigenvalues = new double[dimension];
        int status = openblas.LAPACKE_dsyev(
                openblas.LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', dimension, vectors, dimension, eigenvalues);
        for (int k = 0; status == 0 && k < dimension && eigenvalues[k] < 0; k++) {
            for (int at = 0; at < matrix.length; at++) {
                int i = at / dimension;
                int j = at % dimension;
                matrix[at] -= 2
                        * eigenvalues[k]
                        * vectors[k * dimension + i]
                        * vectors[k * dimension + j]
                        * units[i]
                        * units[j];
            }
        }
        return matrix;
    }
}
