package io.appg.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.appg.data.ReadOptions;
import io.appg.internal.Require;
import io.appg.linear.Loss;
import io.appg.linear.Model;
import io.appg.linear.Prediction;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Streams a model's predictions as CSV. */
@Command(
        name = "predict",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Predicts each row of a file, as CSV on standard output. The file need not have labels.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  appg predict model.json new.csv > predictions.csv",
            "  appg predict model.json new.csv.gz --probabilities"
        })
final class PredictCommand implements Callable<Integer> {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

    private static final String FORMULA_STARTS = "=+-@\t\r\n\uFF1D\uFF0B\uFF0D\uFF20";
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    @Option(names = "--probabilities", description = "Adds a column for each class's probability.")
    private boolean probabilities;

    @Mixin
    private ModelInput input = new ModelInput();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private long written;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ReadOptions options = input.toOptions();
        Model model = ModelFlags.load(input.model, err);
        Require.that(
                !probabilities || model.loss() != Loss.SQUARED,
                "%s predicts a number, so it has no probabilities. Drop --probabilities.",
                input.model);
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        written = 0;
        try {
            List<String> warnings = model.predict(input.data, options, prediction -> {
                // The header waits for the first row, so that an unusable file prints nothing.
                if (written++ == 0) {
                    csv.writeRecord(header(model));
                }
                csv.writeRecord(cells(prediction));
                if (written % ROWS_BETWEEN_CHECKS == 0) {
                    requireOpen(out);
                }
            });
            if (written == 0) {
                csv.writeRecord(header(model));
            }
            DataFlags.warn(warnings, err);
        } finally {
            csv.flush();
        }
        requireOpen(out);
        return 0;
    }

    /** A PrintWriter hides a full disk or a closed pipe. */
    private static void requireOpen(PrintWriter out) {
        if (out.checkError()) {
            throw new UncheckedIOException(
                    "Cannot write all predictions: the output is closed or full.", new IOException("standard output"));
        }
    }

    private List<String> header(Model model) {
        List<String> names = new ArrayList<>(List.of("prediction"));
        if (probabilities) {
            model.classes().forEach(label -> names.add(defuse("probability_" + label)));
        }
        return names;
    }

    private List<String> cells(Prediction prediction) {
        List<String> cells = new ArrayList<>();
        cells.add(defuse(prediction.label()));
        if (probabilities) {
            prediction.probabilities().forEach(probability -> cells.add(probability.toString()));
        }
        return cells;
    }

    /**
     * Puts an apostrophe wherever a spreadsheet could start a formula: at the start of the cell, and after a semicolon
     * or tab, at which some split the line. A plain number such as +1 is harmless and stays as it is.
     */
    static String defuse(String text) {
        if (text.chars().noneMatch(c -> FORMULA_STARTS.indexOf(c) >= 0)
                || NUMBER.matcher(text).matches()) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        boolean startsCell = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            safe.append(startsCell && FORMULA_STARTS.indexOf(c) >= 0 ? "'" : "").append(c);
            startsCell = c == ';' || c == '\t' || (startsCell && (c == ' ' || c == '"'));
        }
        return safe.toString();
    }
}
