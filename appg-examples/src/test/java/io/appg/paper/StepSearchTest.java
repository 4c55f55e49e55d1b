package io.appg.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.paper.Measurement.Trial;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepSearchTest {
    @ParameterizedTest
    @CsvSource({
        "2, 2, 8",
        "0.5, 0.5, 5",
        "0.125, 0.125, 9",
        "100, 4, 8",
        "0.001, 0.0625, 9",
        "1.2, 1.189207115002721, 7"
    })
    void findsTheStepOfTheGridThatIsNearestTheBest(double best, double found, int tries) {
        List<Trial> trials = StepSearch.of(step -> Math.abs(Math.log(step / best)));

        assertThat(trials.get(0).step()).isEqualTo(found);
        assertThat(trials).hasSize(tries);
    }
}
