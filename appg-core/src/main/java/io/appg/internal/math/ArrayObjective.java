package io.appg.internal.math;

import io.appg.Evaluation;
import io.appg.Objective;
import java.util.Arrays;
import java.util.Optional;
import org.nd4j.linalg.api.ndarray.INDArray;

/** An objective that also works on plain arrays, so that an activation allocates nothing off the heap. */
public interface ArrayObjective extends Objective {
    /** Writes the gradient at {@code x}. Returns the value, or anything finite if it is not wanted. */
    double evaluate(double[] x, double[] gradient, boolean valueWanted);

    /** Returns a new array with the Hessian's m × m entries, or with its diagonal and perhaps an {@link Arrowhead}'s border. */
    double[] curvature(double[] x, boolean diagonal);

    @Override
    default Evaluation evaluate(INDArray x) {
        double[] point = Vec.fromNd4j(x);
        double[] gradient = new double[point.length];
        double value = evaluate(point, gradient, true);
        return new Evaluation(value, Vec.toNd4j(gradient));
    }

    @Override
    default Optional<INDArray> hessian(INDArray x) {
        return Optional.of(Vec.toNd4j(curvature(Vec.fromNd4j(x), false)).reshape('c', x.length(), x.length()));
    }

    @Override
    default Optional<INDArray> hessianDiagonal(INDArray x) {
        return Optional.of(Vec.toNd4j(Arrays.copyOf(curvature(Vec.fromNd4j(x), true), (int) x.length())));
    }
}
