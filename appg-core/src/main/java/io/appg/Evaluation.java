package io.appg;

import static java.util.Objects.requireNonNull;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * What an {@link Objective} returns for one point.
 *
 * @param value the function's value
 * @param gradient its gradient: a vector of doubles as long as the point
 */
public record Evaluation(double value, INDArray gradient) {
    /** Checks that there is a gradient. */
    public Evaluation {
        requireNonNull(gradient, "An evaluation needs a gradient.");
    }
}
