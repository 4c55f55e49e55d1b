package io.appg.data;

import static io.appg.data.Texts.read;
import static io.appg.data.Texts.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1:0.5 3:-2\n-1\n-1 2:4\n",
                "1 0:0.5 2:-2\n-1\n-1 1:4\n",
                "+1 1:.5 3:-2e0 \r\n-1 \r\n\r\n-1.0\t2:4",
                "# written by scikit-learn\n#\n1 1:0.5 3:-2 # first\n-1 # \"none\n-1 2:4#last\n",
                "1 qid:7 1:0.5 3:-2\n-1 qid:7\n-1 qid:8 2:4\n",
                "1 3:-2 1:0.5\n-1 1:0\n-1 3:nan 2:4\n"
            })
    void everyFormGivesTheSameRows(String text) {
        assertThat(rows(text)).containsExactly("1: 0.5 0 -2", "-1: 0 0 0", "-1: 0 4 0");
    }

    @Test
    void featuresAreNamedByTheirIndices() {
        assertThat(read("1 2:1\n0 3:0\n").featureNames()).containsExactly("1", "2", "3");
        assertThat(read("1 2:1\n0 0:1\n").featureNames()).containsExactly("0", "1", "2");
    }

    @Test
    void labelsMayBeWords() {
        assertThat(rows("spam 1:1\nham 2:1\n")).containsExactly("spam: 1 0", "ham: 0 1");
    }

    @Test
    void aRowWithoutALabelIsSkipped() {
        Dataset data = read("1 1:1\n2:1\n0 1:2\n");

        assertThat(rows(data)).containsExactly("1: 1", "0: 2");
        assertThat(data.warnings()).containsExactly("Skipped 1 row without a label.");
    }

    @Test
    void timesInATableAreNotIndices() {
        assertThat(read("10:30,1,0\n11:45,2,1\n").featureNames())
                .containsExactly("column1=10:30", "column1=11:45", "column2");
    }

    @Test
    void aLineLongerThanTheBuffersKeepsEveryDigit() {
        double[] values = new Random(1).doubles(70_000).toArray();
        String pairs = IntStream.range(0, values.length)
                .mapToObj(j -> " " + (j + 1) + ":" + values[j])
                .collect(Collectors.joining());
        String spelled = Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));

        assertThat(rows("1" + pairs + "\n0" + pairs)).containsExactly("1: " + spelled, "0: " + spelled);
    }
}
