package io.appg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.appg.internal.Text;
import io.appg.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real data on actors, against optima from independent solvers. */
class ReferenceOptimaTest {
    private static final String COVERTYPE = "--l2 20 --intercept l2 ";

    private static double objective(String file, String flags, int exitCode) throws IOException {
        Path data = Shared.file("data/" + file);
        InFolder run = InFolder.run(
                data.getParent(),
                Stream.concat(Stream.of("train", data.toString(), "--json"), Stream.of(flags.split(" ", -1))));
        assertThat(run.exitCode())
                .as("%s %s: %s%s", file, flags, run.err(), run.out())
                .isEqualTo(exitCode);
        return new ObjectMapper().readTree(run.out()).get("objective").asDouble();
    }

    @Test
    void heartScaleReachesEightDigits() throws IOException {
        assertThat(objective("real/heart_scale", "--method appg", 0))
                .isCloseTo(94.6552242173027, withinPercentage(1e-6));
    }

    @Test
    void covertypeSortedByLabelConvergesWithAStraggler() throws IOException {
        assertThat(objective("covtype.csv.gz", COVERTYPE + "--partition by-label --nodes 8 --slow 0:20ms", 0))
                .isCloseTo(369737.9561171301, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1, 997907.2199976312", "10, 596451.174184685", "100, 439677.969406266"})
    void oneNodeIsGradientDescent(int steps, double expected) throws IOException {
        String flags = COVERTYPE + "--nodes 1 --step " + 0.5 / 581012 + " --max-passes " + steps;
        assertThat(objective("covtype.csv.gz", flags, 1)).isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    @Tag("long")
    void oneNodeIsStillGradientDescentAfterAThousandSteps() throws IOException {
        oneNodeIsGradientDescent(1000, 382130.2495003482);
    }

    @Test
    void everyReferenceIsReachedBySixteenNodesSortedByLabel() throws IOException {
        reachEveryReference(16, "by-label", 1);
    }

    @ParameterizedTest
    @Tag("long")
    @ValueSource(strings = {"contiguous", "shuffled", "by-label"})
    void everyReferenceIsReachedTwentyTimesInTwenty(String partition) throws IOException {
        for (int nodes : new int[] {1, 4, 16}) {
            reachEveryReference(nodes, partition, 20);
        }
    }

    private static void reachEveryReference(int nodes, String partition, int times) throws IOException {
        JsonNode references =
                new ObjectMapper().readTree(Shared.file("data/reference.json").toFile());
        assertThat(references).isNotEmpty();
        for (JsonNode reference : references) {
            for (int seed = 0; seed < times; seed++) {
                String flags = Text.format(
                        "--loss %s --nodes %d --partition %s --seed %d",
                        reference.get("loss").asText(), nodes, partition, seed);
                assertThat(objective("real/" + reference.get("file").asText(), flags, 0))
                        .as("%s %s", reference, flags)
                        .isCloseTo(reference.get("objective").asDouble(), withinPercentage(1e-4));
            }
        }
    }
}
