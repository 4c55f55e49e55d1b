package io.appg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.appg.data.Dataset;
import io.appg.linear.Model;
import io.appg.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published files train as they are. The optima are from Newton's method in NumPy, in the data's reference.json. */
class RealDataTest {
    @TempDir
    Path folder;

    private static String real(String name) {
        return Shared.file("data/real/" + name).toString();
    }

    private JsonNode train(String file, String... flags) throws IOException {
        return InFolder.run(folder, Stream.concat(Stream.of("train", real(file), "--json"), Stream.of(flags)))
                .json();
    }

    @ParameterizedTest
    @CsvSource({
        "heart_scale, auto, logistic, 13",
        "dermatology.train, auto, softmax, 33",
        "abalone.trn.bz2, squared, squared, 8",
        "iris.data, auto, softmax, 4",
        "winequality-red.csv, auto, softmax, 11",
        "winequality-red.csv, squared, squared, 11"
    })
    void aFileReachesItsOptimum(String file, String asked, String loss, int features) throws IOException {
        JsonNode summary = train(file, "--loss", asked);

        assertThat(summary.get("loss").asText()).isEqualTo(loss);
        assertThat(summary.get("features").asInt()).isEqualTo(features);
        assertIsTheOptimum(summary, file);
    }

    @ParameterizedTest
    @CsvSource({"a9a, a9a.t, 16281, 0.845, 0.855", "agaricus.txt.train, agaricus.txt.test, 1611, 1, 1"})
    void aTestFileScoresAsPublished(String file, String test, int rows, double least, double most) throws IOException {
        JsonNode summary = train(file, "--test", real(test));

        assertIsTheOptimum(summary, file);
        assertThat(summary.at("/test/rows").asInt()).isEqualTo(rows);
        assertThat(summary.at("/test/accuracy").asDouble()).isBetween(least, most);
    }

    @Test
    void penguinsHaveTextColumnsAndMissingCells() throws IOException {
        JsonNode summary = train("penguins.csv", "--label", "species");

        assertThat(summary.get("rows").asInt()).isEqualTo(344);
        assertThat(summary.get("features").asInt())
                .as("5 numbers, 3 islands, 2 sexes")
                .isEqualTo(10);
        assertThat(summary.get("accuracy").asDouble()).isGreaterThan(0.98);
    }

    @Test
    void adultHasATitleAndPaddedCells() throws IOException {
        JsonNode summary = train("adult.test");

        assertThat(summary.get("rows").asInt()).isEqualTo(16281);
        assertThat(summary.get("classes")).map(JsonNode::asText).containsExactly("<=50K.", ">50K.");
        assertThat(summary.get("accuracy").asDouble()).isBetween(0.845, 0.86);
    }

    @Test
    void longleyGivesNistsCoefficientsInTheOriginalUnits() throws IOException {
        double[] certified = {
            15.0618722713733,
            -0.0358191792925910,
            -2.02022980381683,
            -1.03322686717359,
            -0.0511041056535807,
            1829.15146461355
        };
        train(
                "Longley.dat",
                "--skip 60 --label 1 --loss squared --l2 0 --tolerance 1e-13 --model m.json".split(" ", -1));
        Model model = Model.load(folder.resolve("m.json"));

        assertThat(model.intercepts()[0]).isCloseTo(-3482258.63459582, withinPercentage(1e-5));
        for (int j = 0; j < certified.length; j++) {
            assertThat(model.weights()[0][j]).isCloseTo(certified[j], withinPercentage(1e-5));
        }
    }

    @Test
    void longleysProseIsRefusedWithTheRemedy() {
        Path file = Path.of(real("Longley.dat"));

        assertThatThrownBy(() -> Dataset.read(file)).hasMessageContaining("--skip");
    }

    private static void assertIsTheOptimum(JsonNode summary, String file) throws IOException {
        assertThat(new ObjectMapper()
                        .readTree(Shared.file("data/reference.json").toFile()))
                .filteredOn(entry -> entry.get("file").asText().equals(file)
                        && entry.get("loss").equals(summary.get("loss")))
                .singleElement()
                .satisfies(entry -> {
                    assertThat(summary.get("rows").asInt())
                            .isEqualTo(entry.get("rows").asInt());
                    assertThat(summary.get("objective").asDouble())
                            .isCloseTo(entry.get("objective").asDouble(), withinPercentage(1e-4));
                });
    }
}
