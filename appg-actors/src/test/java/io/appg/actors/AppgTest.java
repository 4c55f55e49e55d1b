package io.appg.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AppgTest {
    @Test
    void findsTheMeanOfThreeTargets() {
        List<Objective> parts = Stream.of(1.0, 2.0, 6.0)
                .<Objective>map(target -> x -> new Evaluation(Math.pow(x.getDouble(0) - target, 2) / 2, x.sub(target)))
                .toList();

        assertThat(Appg.solve(Problem.of(1, parts)).solutionOrThrow().getDouble(0))
                .isCloseTo(3, within(1e-5));
    }
}
