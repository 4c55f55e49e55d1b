package io.appg.paper;

import java.util.List;

/**
 * How large a reproduction is.
 *
 * @param nodes the node counts beyond 1 and 2, ascending
 * @param sampleRows the size of the sample on which steps are searched
 * @param quick whether simulated runs use that sample too
 * @param goal where a run ends
 * @param pacedGoal where a run ends whose nodes sleep to keep a pace
 * @param longPasses the length of a run of AD-PSGD, which has no goal; no other run gets more than twice as many
 * @param calibrationMillis the length of each timing for the cost model
 */
record Scale(
        List<Integer> nodes,
        int sampleRows,
        boolean quick,
        Goal goal,
        Goal pacedGoal,
        int longPasses,
        int calibrationMillis) {
    private static final List<Integer> PAPERS_NODES = List.of(6, 12, 18, 24);

    static final Scale FULL =
            new Scale(PAPERS_NODES, 15_000, false, new Goal(0.005, 1500), new Goal(0.02, 600), 5000, 1500);
    static final Scale QUICK = new Scale(PAPERS_NODES, 5000, true, new Goal(0.04, 250), new Goal(0.07, 150), 800, 400);

    /**
     * A loss to reach.
     *
     * @param gap (f − f*) divided by the number of rows
     * @param searchPasses how long each step of the grid is tried
     */
    record Goal(double gap, int searchPasses) {}

    Goal goalOf(Setup setup) {
        return setup.sleeps() ? pacedGoal : goal;
    }

    int mostNodes() {
        return nodes.get(nodes.size() - 1);
    }

    /** Returns the node counts at which AD-PSGD runs: the paper's 12 and 24. */
    List<Integer> gossipNodes() {
        return nodes.stream()
                .filter(count -> count == mostNodes() || 2 * count == mostNodes())
                .toList();
    }
}
