package io.appg.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import io.appg.Options;
import io.appg.data.Dataset;
import io.appg.linear.Metrics;
import io.appg.topology.Topology;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
    private final ConfigFlags configFile = new ConfigFlags();

    @Option(names = "--json", description = "Prints the summary as one JSON object.")
    private boolean json;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandSpec command = requireNonNull(spec);
        Config config = ConfigDefaults.checked(configFile.read(), command);
        Path file = data;
        if (file == null) {
            throw new CommandLine.ParameterException(
                    command.commandLine(), "Name the data file, as in: appg train data.csv");
        }
        model.check(file);
        report.check(Stream.concat(Stream.of(file), model.files().stream()).toList());
        int nodes = solver.nodes(Runtime.getRuntime().availableProcessors());
        Topology topology = solver.topology(nodes);
        Options options = report.observe(solver.toOptions(config));
        PrintWriter err = command.commandLine().getErr();

        LocalFit fit =
                LocalFit.run(() -> load(file), linear.toOptions(nodes, solver.seed()), topology, options, config, err);
        Summary summary = fit.summary();
        Optional<Metrics> test = Optional.empty();
        try {
            if (model.wanted()) {
                test = model.finish(fit.linear().model(summary.result()), reading.toTestOptions(), err);
            }
            report.write(summary.result(), topology, String.valueOf(file.getFileName()));
        } finally {
            // A file that cannot be written must not cost the user the result.
            print(summary, test, command.commandLine().getOut());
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
