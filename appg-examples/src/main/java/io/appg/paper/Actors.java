package io.appg.paper;

import com.typesafe.config.ConfigFactory;
import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.Appg;
import io.appg.actors.Run;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.pekko.actor.typed.ActorSystem;

/** Runs a problem on real actors. */
final class Actors {
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private Actors() {}

    /** Solves on this many threads, until the run ends or {@code enough} completes. */
    static Result solve(Problem problem, Options options, int threads, CompletableFuture<Void> enough) {
        ActorSystem<Void> system = Appg.newSystem(ConfigFactory.parseMap(Map.of("appg.cores", threads)));
        try {
            Run run = Appg.solver().withSystem(system).solveAsync(problem, options);
            var unused = enough.thenRun(run::stop);
            return run.await();
        } finally {
            system.terminate();
            system.getWhenTerminated().toCompletableFuture().join();
        }
    }

    /** Returns the problem with each gradient stretched, by sleeping, to take at least this long. */
    static Problem stretched(Problem problem, Duration time) {
        List<Objective> parts = problem.objectives().stream()
                .<Objective>map(part -> x -> {
                    long end = System.nanoTime() + time.toNanos();
                    Evaluation evaluation = part.evaluate(x);
                    while (System.nanoTime() < end) {
                        LockSupport.parkNanos(end - System.nanoTime());
                    }
                    return evaluation;
                })
                .toList();
        return Problem.of(problem.dimension(), parts)
                .withTopology(problem.topology())
                .withStart(problem.start(0))
                .withKnownMinimum();
    }
}
