package io.appg.paper;

import java.util.List;

/**
 * A finished run.
 *
 * @param rows how many rows its gradients came from
 * @param step γ in units of 1 / (rows of a node); 0 for a method that chooses its own
 * @param search each step that was tried on the sample
 */
record Measurement(Setup setup, int rows, double step, List<Trial> search, Curve curve) {
    /** A step, and the gap that it left on the sample. */
    record Trial(double step, double gap) {}
}
