package io.appg.actors;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigFactory;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.internal.LocalRun;
import io.appg.actors.internal.LocalSystem;
import io.appg.internal.protocol.Plan;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/** Runs all of a problem's nodes in this JVM. Immutable, and good for any number of runs, also at once. */
public final class Solver {
    private final @Nullable ActorSystem<?> system;

    Solver() {
        this(null);
    }

    private Solver(@Nullable ActorSystem<?> system) {
        this.system = system;
    }

    /** Runs on the caller's actor system, and leaves it running. The nodes have threads of their own there. */
    public Solver withSystem(ActorSystem<?> system) {
        return new Solver(requireNonNull(system));
    }

    /**
     * Solves, and waits for the result. An interrupt acts as {@link Run#stop} and stays set on the thread.
     *
     * @throws IllegalArgumentException if the options do not fit the problem
     */
    public Result solve(Problem problem, Options options) {
        return solveAsync(problem, options).await();
    }

    /**
     * Starts solving, and returns without waiting for the result.
     *
     * @throws IllegalArgumentException if the options do not fit the problem
     */
    public Run solveAsync(Problem problem, Options options) {
        Plan plan = Plan.of(problem, options);
        if (system != null) {
            return new Run(LocalRun.start(system, plan, problem.objectives()));
        }
        ActorSystem<Void> own = Appg.newSystem(ConfigFactory.load());
        return new Run(LocalRun.start(own, plan, problem.objectives()).followedBy(() -> LocalSystem.stop(own)));
    }
}
