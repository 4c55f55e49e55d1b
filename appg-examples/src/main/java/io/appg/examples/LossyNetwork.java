package io.appg.examples;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Options;
import io.appg.Problem;
import io.appg.sim.Network;
import io.appg.sim.Simulation;
import io.appg.sim.Simulator;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nd4j.linalg.factory.Nd4j;

/** Twelve simulated nodes find the mean of the numbers 0 to 11 while the network loses, repeats and delays messages. */
public final class LossyNetwork {
    private LossyNetwork() {}

    public static void main(String[] args) {
        Problem problem = Problem.of(
                1, IntStream.range(0, 12).mapToObj(LossyNetwork::pullTowards).toList());
        Options options = Options.defaults().withStep(0.1).withTolerance(1e-11);
        Network network = Network.ideal()
                .withSpeed(0, 0.25)
                .withDelay(Duration.ZERO, Duration.ofMillis(2))
                .withDuplication(0.1)
                .withSeed(1);

        for (double loss : new double[] {0, 0.1, 0.3, 0.5}) {
            Simulation run = Simulator.run(problem, options, network.withLoss(loss));
            System.out.printf(
                    Locale.ROOT,
                    "%2.0f%% lost: the mean is %.9f after %.0f passes and %d messages.%n",
                    100 * loss,
                    run.result().solutionOrThrow().getDouble(0),
                    run.result().passes(),
                    run.nodeTraffic().messages());
        }
    }

    private static Objective pullTowards(int number) {
        return x -> {
            double error = x.getDouble(0) - number;
            return new Evaluation(error * error / 2, Nd4j.createFromArray(error));
        };
    }
}
