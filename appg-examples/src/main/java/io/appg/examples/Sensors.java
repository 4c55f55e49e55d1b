package io.appg.examples;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.Appg;
import io.appg.topology.Topology;
import io.appg.topology.Topology.Edge;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nd4j.linalg.factory.Nd4j;

/** Five sensors with different speeds and steps estimate one temperature, over radio links that work one way only. */
public final class Sensors {
    private static final double[] READINGS = {20.5, 21.5, 19.0, 23.0, 20.0};
    private static final double[] VARIANCES = {0.5, 1, 2, 4, 4};

    private Sensors() {}

    public static void main(String[] args) {
        List<Objective> sensors =
                IntStream.range(0, READINGS.length).mapToObj(Sensors::misfit).toList();
        Topology links = Topology.of(
                5,
                List.of(
                        new Edge(0, 1),
                        new Edge(1, 2),
                        new Edge(2, 3),
                        new Edge(3, 4),
                        new Edge(4, 0),
                        new Edge(2, 0)));
        Options options = Options.defaults()
                .withSteps(0.02, 0.04, 0.05, 0.1, 0.08)
                .withSlowdown(1, Duration.ofMillis(1))
                .withSlowdown(3, Duration.ofMillis(4));

        Result result = Appg.solve(Problem.of(1, sensors).withTopology(links), options);

        System.out.printf(
                Locale.ROOT,
                "The estimate is %.3f degrees.%n",
                result.solutionOrThrow().getDouble(0));
        System.out.println("The sensors activated " + result.activations() + " times.");
    }

    /** The sum of these is least at the mean of the readings, weighted by their precision. */
    private static Objective misfit(int sensor) {
        return x -> {
            double error = x.getDouble(0) - READINGS[sensor];
            double precision = 1 / VARIANCES[sensor];
            return new Evaluation(precision * error * error / 2, Nd4j.createFromArray(precision * error));
        };
    }
}
