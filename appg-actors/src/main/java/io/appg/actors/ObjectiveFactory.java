package io.appg.actors;

import io.appg.Objective;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Builds a node's objective on the member that hosts the node, so that neither code nor data travels. A lambda is
 * enough. Wherever and however often a node is built, it must be the same function.
 *
 * <p>A member calls its factories on one thread of their own, so they may block. To refuse a job, throw: the exception's
 * message goes to the member that submitted it.
 */
@FunctionalInterface
public interface ObjectiveFactory {
    /** Returns the objective of {@code node}. */
    Objective create(JobContext job, int node) throws IOException;

    /** Returns the objectives of {@code nodes}, in their order. Override it to read the data once for all of them. */
    default List<Objective> createAll(JobContext job, List<Integer> nodes) throws IOException {
        List<Objective> objectives = new ArrayList<>();
        for (int node : nodes) {
            objectives.add(create(job, node));
        }
        return objectives;
    }

    /** Answers {@link Member#describe} with whatever this member is willing to say of its data. By default, nothing. */
    default Map<String, String> describe(Map<String, String> question) throws IOException {
        return Map.of();
    }
}
