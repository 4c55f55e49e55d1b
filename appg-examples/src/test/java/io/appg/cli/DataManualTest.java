package io.appg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.Result;
import io.appg.actors.Appg;
import io.appg.data.Dataset;
import io.appg.data.ReadOptions;
import io.appg.internal.Text;
import io.appg.internal.data.Limits;
import io.appg.linear.LinearOptions;
import io.appg.linear.LinearProblem;
import io.appg.linear.Model;
import io.appg.linear.Prediction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/data.md and docs/models.md. In an expected line, "..." stands for any ending. */
class DataManualTest {
    private static final Path ROOT = Path.of(System.getProperty("appg.root", ".."));

    @TempDir
    Path folder;

    @Test
    void theExamplesOfDataHold() throws IOException {
        runExamples("data.md");

        ReadOptions reading = ReadOptions.defaults().withLabel("sold").withIgnore("id");
        Dataset houses = Dataset.read(folder.resolve("houses.csv"), reading);
        List<String> features = houses.featureNames(); // area, city=Bergen, city=Oslo, price
        List<String> warnings = houses.warnings(); // the library prints nothing

        double[][] rows = {{1, 0.5}, {2, Double.NaN}, {4, 1.5}}; // NaN is missing
        Dataset weighted = Dataset.of(rows, List.of("no", "no", "yes")).withWeights(new double[] {1, 1, 2});

        assertThat(features).containsExactly("area", "city=Bergen", "city=Oslo", "price");
        assertThat(warnings).hasSize(2);
        assertThat(weighted.rows()).isEqualTo(3);
    }

    @Test
    void theExamplesOfModelsHold() throws IOException {
        runExamples("models.md");
        Files.delete(folder.resolve("sold.json"));

        Dataset data = Dataset.read(folder.resolve("train.csv"));
        LinearProblem linear = LinearProblem.of(data, LinearOptions.defaults().withL2(1));
        Result result = Appg.solve(linear.problem());
        linear.model(result).save(folder.resolve("sold.json"));

        Model model = Model.load(folder.resolve("sold.json"));
        Prediction prediction = model.predict(Map.of("area", 50, "city", "Oslo"));
        String label = prediction.label(); // yes
        double accuracy = model.evaluate(folder.resolve("test.csv")).accuracy(); // 0.75

        assertThat(label).isEqualTo("yes");
        assertThat(accuracy).isEqualTo(0.75);
    }

    @Test
    void theManualStatesEveryLimit() {
        Stream<String> limits = Stream.of(
                        Limits.LINE_LENGTH,
                        Limits.COLUMNS,
                        Limits.FEATURE_INDEX,
                        Limits.CLASSES,
                        Limits.LABEL_LENGTH,
                        Limits.CATEGORIES,
                        Limits.ENTRIES)
                .map(limit -> Text.format("| %,d |", limit));

        assertThat(ROOT.resolve("docs/data.md")).content(StandardCharsets.UTF_8).containsSubsequence(limits.toList());
    }

    /** Runs the page's console blocks, and checks that its Java blocks are the ones in this class. */
    private void runExamples(String name) throws IOException {
        String page = Files.readString(ROOT.resolve("docs").resolve(name)).replace("\r", "");
        String source = Files.readString(ROOT.resolve("appg-examples/src/test/java/io/appg/cli/DataManualTest.java"));
        assertThat(blocks(page, "java")).isNotEmpty().allSatisfy(code -> assertThat(source)
                .containsIgnoringWhitespaces(code));
        assertThat(blocks(page, "console")).isNotEmpty();
        for (String step : String.join("", blocks(page, "console")).substring(2).split("(?m)^\\$ ", -1)) {
            String[] parts = step.split("\n", 2);
            if (parts[0].startsWith("cat ")) {
                Files.writeString(folder.resolve(parts[0].substring("cat ".length())), parts[1]);
            } else {
                InFolder run = InFolder.run(folder, parts[0].substring("./appg ".length()));
                assertThat(run.exitCode()).as(run.err()).isEqualTo(parts[1].startsWith("Error") ? 2 : 0);
                assertThat(("\n" + run.err() + run.out()).replace("\r", ""))
                        .containsSubsequence(parts[1].lines()
                                .filter(line -> !line.isEmpty())
                                .map(line -> line.endsWith("...") ? line.substring(0, line.length() - 3) : line + "\n")
                                .toList());
            }
        }
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
