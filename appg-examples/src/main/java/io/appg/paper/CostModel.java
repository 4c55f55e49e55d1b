package io.appg.paper;

import io.appg.internal.Require;
import io.appg.internal.Text;
import io.appg.sim.Network;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * What the simulator charges, as {@link Calibration} measured it.
 *
 * @param passSeconds one gradient over all rows on one thread; a node's gradient takes its share of that
 * @param jitter how far a gradient's time varies, uniformly, as a fraction either way
 * @param activationSeconds what an activation costs besides its gradient and its messages
 * @param messageSeconds what a message costs its sender, and again its receiver
 * @param latencySeconds how long a message is under way
 */
record CostModel(
        double passSeconds, double jitter, double activationSeconds, double messageSeconds, double latencySeconds) {
    /** A wider spread than this comes from other programs, not from the gradient. */
    private static final double MOST_IDLE_JITTER = 0.5;

    CostModel {
        Require.that(
                jitter < 1
                        && DoubleStream.of(passSeconds, jitter, activationSeconds, messageSeconds, latencySeconds)
                                .allMatch(cost -> cost >= 0 && cost < 1e6),
                "A cost is out of range.");
    }

    /** Returns a warning if the measurements look disturbed. */
    Optional<String> warning() {
        return jitter <= MOST_IDLE_JITTER
                ? Optional.empty()
                : Optional.of(Text.format(
                        "Gradient times varied by %.0f%% or more while the cost model was measured, so the machine was probably"
                                + " busy. Do not trust the times: delete results.json, and run again on an idle machine.",
                        100 * jitter));
    }

    Network networkOf(Setup setup) {
        Duration gradient = setup.workTime().orElse(seconds(setup.sleeps() ? 0 : passSeconds / setup.nodes()));
        return Network.ideal()
                .withComputeTime(gradient.plus(seconds(activationSeconds)).plusNanos(1))
                .withJitter(jitter)
                .withMessageCost(seconds(messageSeconds))
                .withDelay(seconds(latencySeconds), seconds(latencySeconds))
                .withLoss(setup.loss());
    }

    private static Duration seconds(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
