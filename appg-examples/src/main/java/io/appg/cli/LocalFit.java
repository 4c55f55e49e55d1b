package io.appg.cli;

import com.typesafe.config.Config;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.actors.Run;
import io.appg.actors.Solver;
import io.appg.data.Dataset;
import io.appg.internal.protocol.Plan;
import io.appg.linear.LinearOptions;
import io.appg.linear.LinearProblem;
import io.appg.topology.Topology;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;

/** A linear model fitted in this JVM. */
record LocalFit(LinearProblem linear, Summary summary) {

    /** Loads while the libraries start, and then solves with live progress. Ctrl-C ends the run with what it has. */
    static LocalFit run(
            Supplier<Dataset> source,
            LinearOptions shape,
            Topology topology,
            Options options,
            Config config,
            PrintWriter err) {
        Plan.requireFit(options, topology.nodes());
        try (Startup startup = new Startup(config)) {
            long began = System.nanoTime();
            Dataset data = source.get();
            LinearProblem linear = LinearProblem.of(data, shape);
            long loaded = System.nanoTime();
            DataFlags.warn(data.warnings(), err);
            DataFlags.warn(linear.warnings(), err);
            int rows = data.rows();
            int features = data.features();
            Result result = solve(startup.solver(), linear.problem().withTopology(topology), options, err);
            Duration solving = Duration.ofNanos(System.nanoTime() - loaded);
            return new LocalFit(
                    linear,
                    new Summary(
                            result,
                            options.method(),
                            topology,
                            linear.loss(),
                            linear.classes(),
                            rows,
                            features,
                            linear.trainingScore(result),
                            Duration.ofNanos(loaded - began),
                            solving));
        }
    }

    @SuppressWarnings("try")
    private static Result solve(Solver solver, Problem problem, Options options, PrintWriter err) {
        try (ProgressLine progress = ProgressLine.on(err)) {
            Run run = solver.solveAsync(problem, options.withListener(progress.andThen(options.listener())));
            try (Interruption interruption = new Interruption(run::stop)) {
                return run.await();
            }
        }
    }
}
