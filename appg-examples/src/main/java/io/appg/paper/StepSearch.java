package io.appg.paper;

import io.appg.paper.Measurement.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Searches the grid 0.5 · 2<sup>k/2</sup>, from 1/16 to 4, for the step that leaves the lowest gap. */
final class StepSearch {
    static final double PAPERS_STEP = 0.5;
    private static final int REACH = 6;

    private StepSearch() {}

    /** Walks up from the paper's step while that helps, or else down. Returns the trials, the best first. */
    static List<Trial> of(DoubleUnaryOperator gapOfStep) {
        List<Trial> trials = new ArrayList<>();
        double lowest = Double.POSITIVE_INFINITY;
        for (int direction : new int[] {1, -1}) {
            for (int k = direction > 0 ? 0 : -1; Math.abs(k) <= REACH; k += direction) {
                double step = PAPERS_STEP * Math.pow(2, k / 2.0);
                double gap = gapOfStep.applyAsDouble(step);
                trials.add(new Trial(step, gap));
                if (gap >= lowest) {
                    break;
                }
                lowest = gap;
            }
            if (trials.size() > 2) {
                break;
            }
        }
        trials.sort(Comparator.comparingDouble(Trial::gap));
        return trials;
    }

    static double nextSmaller(double step) {
        return step / Math.sqrt(2);
    }
}
