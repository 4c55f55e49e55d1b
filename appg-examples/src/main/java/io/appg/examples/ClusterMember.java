package io.appg.examples;

import com.typesafe.config.ConfigFactory;
import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Options;
import io.appg.Result;
import io.appg.actors.Job;
import io.appg.actors.Member;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * An application that joins a cluster with its own actor system. Six weather stations agree on their mean reading, and
 * each station's objective is built on whichever JVM hosts it.
 *
 * <p>Start one JVM with {@code -Dappg.cluster.members=2} and the argument {@code submit}, and another with {@code
 * -Dappg.cluster.join=127.0.0.1:25520} and no argument. The second serves until its input ends.
 */
public final class ClusterMember {
    private static final double[] READINGS = {18, 19.5, 21, 22.5, 20, 22};

    private ClusterMember() {}

    public static void main(String[] args) throws IOException {
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "appg", Member.config(ConfigFactory.load()));
        try (Member member = Member.builder()
                .withFactory("stations", (job, node) -> station(READINGS[node]))
                .withListener(System.out::println)
                .join(system)) {
            if (List.of(args).equals(List.of("submit"))) {
                Result result = member.submit(Job.of("stations", 1, READINGS.length), Options.defaults())
                        .await();
                System.out.printf(
                        Locale.ROOT,
                        "The mean is %.3f degrees.%n",
                        result.solutionOrThrow().getDouble(0));
            } else {
                System.in.transferTo(OutputStream.nullOutputStream());
            }
        } finally {
            system.terminate();
        }
    }

    private static Objective station(double reading) {
        return x -> new Evaluation(Math.pow(x.getDouble(0) - reading, 2) / 2, x.sub(reading));
    }
}
