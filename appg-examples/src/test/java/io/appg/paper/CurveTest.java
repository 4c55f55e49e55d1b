package io.appg.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.appg.paper.Curve.Check;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
    private static final Curve CURVE = new Curve(
            List.of(new Check(0, 0, 1), new Check(2, 50, 0.01), new Check(3, 90, 0.02), new Check(4, 100, 0.005)));

    @Test
    void aGoalBetweenTwoChecksIsReachedOnTheLogarithmicLine() {
        Check at = CURVE.reaching(0.1).orElseThrow();

        assertThat(at.seconds()).isCloseTo(1, within(1e-12));
        assertThat(at.passes()).isCloseTo(25, within(1e-12));
    }

    @Test
    void aGoalBelowEveryCheckIsNotReached() {
        assertThat(CURVE.reaching(0.001)).isEmpty();
    }

    @Test
    void theFinalGapIsTheWorstOfTheLastFifth() {
        assertThat(CURVE.finalGap()).isEqualTo(0.02);
    }

    @Test
    void aRelapseOrAPlateauShowsAnUnstableStep() {
        assertThat(CURVE.isUnstable()).isFalse();
        assertThat(new Curve(CURVE.checks().subList(0, 3)).isUnstable()).isTrue();
        assertThat(new Curve(List.of(new Check(0, 0, 1), new Check(1, 50, 0.2), new Check(2, 100, 0.19))).isUnstable())
                .isTrue();
    }

    @Test
    void aPlateauStaysAwayFromTheOptimumUnlessItIsRounding() {
        assertThat(plateauAt(1e-3).staysAway()).isTrue();
        assertThat(plateauAt(1e-15).staysAway()).isFalse();
        assertThat(plateauAt(0).staysAway()).isFalse();
    }

    private static Curve plateauAt(double gap) {
        return new Curve(List.of(new Check(0, 0, 0), new Check(1, 50, gap), new Check(2, 100, gap)));
    }

    @Test
    void aWideJitterIsReportedAsABusyMachine() {
        assertThat(new CostModel(1, 0.2, 0, 0, 0).warning()).isEmpty();
        assertThat(new CostModel(1, 0.9, 0, 0, 0).warning().orElseThrow()).contains("90%", "idle machine");
    }

    @Test
    void jitterIsTheHalfWidthOfAUniformSpread() {
        double[] times = IntStream.rangeClosed(900, 1100).asDoubleStream().toArray();

        assertThat(Calibration.jitterOf(times)).isCloseTo(0.1, within(1e-12));
    }
}
