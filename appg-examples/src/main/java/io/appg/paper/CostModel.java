package io.appg.paper;

import io.appg.sim.Network;
import java.time.Duration;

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
