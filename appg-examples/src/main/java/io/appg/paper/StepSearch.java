package io.appg.paper;

import io.appg.paper.Measurement.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** Searches the grid 0.5 · 2<sup>k/4</sup>, from 1/16 to 4, for the step that leaves the lowest gap. */
final class StepSearch {
    static final double PAPERS_STEP = 0.5;
    private static final int REACH = 12;

    private final DoubleUnaryOperator gapOfStep;
    private final Map<Integer, Trial> trials = new TreeMap<>();

    private StepSearch(DoubleUnaryOperator gapOfStep) {
        this.gapOfStep = gapOfStep;
    }

    /**
     * Walks from the paper's step over every other point of the grid while that helps, and then tries the two points next
     * to where it stopped. Returns the trials, the best first.
     */
    static List<Trial> of(DoubleUnaryOperator gapOfStep) {
        StepSearch search = new StepSearch(gapOfStep);
        int stride = search.gapAt(2) < search.gapAt(0) ? 2 : -2;
        int best = 0;
        while (search.gapAt(best + stride) < search.gapAt(best)) {
            best += stride;
        }
        search.gapAt(best - 1);
        search.gapAt(best + 1);
        return search.trials.values().stream()
                .sorted(Comparator.comparingDouble(Trial::gap))
                .toList();
    }

    static double nextSmaller(double step) {
        return step / Math.pow(2, 0.25);
    }

    private double gapAt(int k) {
        if (Math.abs(k) > REACH) {
            return Double.POSITIVE_INFINITY;
        }
        double step = PAPERS_STEP * Math.pow(2, k / 4.0);
        return trials.computeIfAbsent(k, unused -> new Trial(step, gapOfStep.applyAsDouble(step)))
                .gap();
    }
}
