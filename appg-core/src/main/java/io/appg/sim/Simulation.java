package io.appg.sim;

import io.appg.Result;

/** A finished simulated run, with what it sent. Immutable. */
public final class Simulation {
    private final Result result;
    private final Traffic nodeTraffic;
    private final Traffic monitorTraffic;

    Simulation(Result result, Traffic nodeTraffic, Traffic monitorTraffic) {
        this.result = result;
        this.nodeTraffic = nodeTraffic;
        this.monitorTraffic = monitorTraffic;
    }

    /** Returns how the run ended. */
    public Result result() {
        return result;
    }

    /** Returns what the nodes sent to each other. */
    public Traffic nodeTraffic() {
        return nodeTraffic;
    }

    /** Returns what the monitor sent and was sent. */
    public Traffic monitorTraffic() {
        return monitorTraffic;
    }

    @Override
    public String toString() {
        return result.message() + " Between nodes: " + nodeTraffic + ". With the monitor: " + monitorTraffic + ".";
    }
}
