package io.appg.actors;

import java.util.List;
import java.util.function.Supplier;

/** A {@link Run} on a cluster. It completes with a {@link ClusterException} if it could not begin. */
public final class ClusterRun extends Run {
    private final Supplier<List<String>> hosts;

    ClusterRun(Runnable stopper, Supplier<List<String>> hosts) {
        super(stopper);
        this.hosts = hosts;
    }

    /** Returns the address of node i's member at index i, now or when the run ended. It is empty until the run begins. */
    public List<String> hosts() {
        return hosts.get();
    }
}
