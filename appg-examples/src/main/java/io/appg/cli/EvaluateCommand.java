package io.appg.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.appg.data.ReadOptions;
import io.appg.linear.Metrics;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Compares a model's predictions with a file's labels. */
@Command(
        name = "evaluate",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Measures a model on a labelled file: accuracy, log loss, AUC and confusion, or RMSE, MAE and R^2.",
        footerHeading = "%nExamples:%n",
        footer = {"  appg evaluate model.json test.csv", "  appg evaluate model.json test.libsvm --json"})
final class EvaluateCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Prints one JSON object instead of tables.")
    private boolean json;

    @Mixin
    private ModelInput input = new ModelInput();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ReadOptions options = input.toOptions();
        Metrics metrics = ModelFlags.load(input.model, err).evaluate(input.data, options);
        DataFlags.warn(metrics.warnings(), err);
        if (json) {
            try (JsonGenerator generator =
                    new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
                MetricsReport.json(metrics, generator);
            }
            out.println();
        } else {
            out.print(MetricsReport.text(metrics));
        }
        out.flush();
        return 0;
    }
}
