package io.appg.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.paper.Measurement.Trial;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepSearchTest {
    @ParameterizedTest
    @CsvSource({"2, 2, 6", "0.5, 0.5, 3", "0.125, 0.125, 7", "100, 4, 7", "0.001, 0.0625, 8"})
    void findsTheStepOfTheGridThatIsNearestTheBest(double best, double found, int tries) {
        List<Trial> trials = StepSearch.of(step -> Math.abs(Math.log(step / best)));

        assertThat(trials.get(0).step()).isEqualTo(found);
        assertThat(trials).hasSize(tries);
    }
}
