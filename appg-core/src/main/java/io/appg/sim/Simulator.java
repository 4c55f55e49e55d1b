package io.appg.sim;

import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;

/**
 * Solves a problem on the calling thread, with the same node and monitor code that the actors run. Gradients are real and
 * time is virtual. With deterministic objectives, the same arguments give the same run.
 */
public final class Simulator {
    private Simulator() {}

    /**
     * Runs to the end. Times in the options and the result are virtual. Interrupting the thread cancels the run.
     *
     * @throws IllegalArgumentException if the options or the network name a node that the problem lacks, or if
     *     the virtual clock would pass a hundred years
     */
    public static Result solve(Problem problem, Options options, Network network) {
        return run(problem, options, network).result();
    }

    /** Runs as {@link #solve} does, and also returns the messages and bytes that were sent. */
    public static Simulation run(Problem problem, Options options, Network network) {
        VirtualRun run = new VirtualRun(problem, options, network);
        Result result = run.run(nodes -> {});
        return new Simulation(result, run.nodeTraffic(), run.monitorTraffic());
    }
}
