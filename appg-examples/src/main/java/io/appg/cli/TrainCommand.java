package io.appg.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import io.appg.Options;
import io.appg.actors.internal.Settings;
import io.appg.data.Dataset;
import io.appg.internal.Require;
import io.appg.linear.Metrics;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Fits a linear model to a table or a LIBSVM file.",
        footer = {
            "%nExamples:",
            "  appg train heart_scale",
            "  appg train penguins.csv --label species --model penguins.json",
            "  appg train a9a --test a9a.t --json",
            "  appg train covtype.csv.gz --method appg --nodes 6 --partition by-label --max-passes 8000",
            "  appg train covtype.csv.gz --bind 127.0.0.1:25520 --members 3 --checkpoint run.ckpt",
            "%nExit code: 0 if the run converged, 1 if not, 2 for bad usage or input."
        })
final class TrainCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "DATA",
            description = "A table such as CSV, or LIBSVM; plain, gzip or bzip2.")
    private @Nullable Path data;

    @Mixin
    private final DataFlags reading = new DataFlags();

    @Mixin
    private final LinearFlags linear = new LinearFlags();

    @Mixin
    private final SolverFlags solver = new SolverFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Mixin
    private final ReportFlags report = new ReportFlags();

    @Mixin
    private final MemberFlags place = new MemberFlags();

    @Mixin
    private final RunFlags run = new RunFlags();

    @Mixin
    private final ConfigFlags configFile = new ConfigFlags();

    @Option(names = "--json", fallbackValue = "true", description = "Prints the summary as one JSON object.")
    private boolean json;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandSpec command = requireNonNull(spec);
        Config config = run.over(place.over(ConfigDefaults.checked(configFile.read(), command)));
        CommandLine line = command.commandLine();
        checkFiles(config);
        Options options = report.observe(solver.toOptions(config));
        if (!RunFlags.wantCluster(config)) {
            return finish(fitHere(config, options, line), line);
        }
        // The number of nodes may wait for the members, but a flag that is wrong with any number must not.
        var unused = solver.topology(solver.nodes(1));
        Request request = new Request(
                data,
                reading.toOptions(),
                linear.toOptions(1, solver.seed()),
                solver,
                options,
                schema -> model.checkTest(schema, reading.toTestOptions()));
        try (ClusterFit cluster = new ClusterFit(config, line.getErr())) {
            return finish(cluster.run(request), line);
        }
    }

    private void checkFiles(Config config) {
        List<Path> checkpoints = RunFlags.checkFiles(config);
        for (Path checkpoint : checkpoints) {
            Path whole = checkpoint.toAbsolutePath().normalize();
            Require.that(
                    model.files().stream()
                            .noneMatch(file -> file.toAbsolutePath().normalize().equals(whole)),
                    "%s is named twice and would be overwritten. Give the checkpoint a file of its own.",
                    checkpoint);
        }
        model.check(Objects.requireNonNullElse(data, Path.of("")));
        List<Path> taken = new ArrayList<>(checkpoints);
        taken.addAll(model.files());
        Optional.ofNullable(data).ifPresent(taken::add);
        report.check(taken);
    }

    private Fit fitHere(Config config, Options options, CommandLine line) {
        Path file = data;
        if (file == null) {
            throw new CommandLine.ParameterException(line, "Name the data file, as in: appg train data.csv");
        }
        int nodes = solver.nodes(
                config.isEmpty()
                        ? Runtime.getRuntime().availableProcessors()
                        : Settings.of(config).cores());
        return LocalFit.run(
                () -> load(file),
                linear.toOptions(nodes, solver.seed()),
                solver.topology(nodes),
                options,
                config,
                line.getErr());
    }

    private int finish(Fit fit, CommandLine line) {
        Summary summary = fit.summary();
        Optional<Metrics> test = Optional.empty();
        try {
            if (model.wanted()) {
                test = model.finish(fit.model().get(), reading.toTestOptions(), line.getErr());
            }
            report.write(
                    summary.result(),
                    summary.topology(),
                    data == null ? "Private data" : String.valueOf(data.getFileName()));
        } finally {
            // A file that cannot be written must not cost the user the result.
            print(summary, test, line.getOut());
            line.getOut().flush();
        }
        return summary.exitCode();
    }

    private Dataset load(Path file) {
        Dataset loaded = Dataset.read(file, reading.toOptions());
        model.checkTest(loaded, reading.toTestOptions());
        return loaded;
    }

    private void print(Summary summary, Optional<Metrics> test, PrintWriter out) {
        if (json) {
            out.print(summary.json(fields -> {
                if (test.isPresent()) {
                    fields.writeFieldName("test");
                    MetricsReport.json(test.get(), fields);
                }
            }));
        } else {
            out.print(summary.text());
            test.ifPresent(metrics -> out.printf("%nOn the test file:%n%s", MetricsReport.text(metrics)));
        }
    }
}
