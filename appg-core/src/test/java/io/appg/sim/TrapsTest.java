package io.appg.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.Method;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.Status;
import io.appg.testing.LeastSquares;
import io.appg.topology.Topology;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which Algorithm 1, taken literally, goes wrong on a real network. */
class TrapsTest {
    private final LeastSquares squares = new LeastSquares(8, 5, 1);
    private final Options plain = Options.defaults().withStep(0.01).withTolerance(1e-11);
    private final Network uneven = Network.ideal().withJitter(0.2);

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.3})
    void aLostMessageTakesNoYWithIt(double loss) {
        Result result = Simulator.solve(squares.problem(), plain, uneven.withLoss(loss));
        assertThat(squares.error(result.solutionOrThrow())).isLessThan(1e-9);
    }

    @Test
    void repeatedAndOvertakenMessagesAddNoY() {
        Result result = Simulator.solve(
                squares.problem(), plain, uneven.withDuplication(0.5).withReordering(0.5));
        assertThat(squares.error(result.solutionOrThrow())).isLessThan(1e-9);
    }

    @Test
    void aSmallYIsNotCalledConvergence() {
        Result result = Simulator.solve(squares.problem(), plain.withLocalStop(1), uneven.withSpeed(0, 50));
        assertThat(result.status()).isEqualTo(Status.STOPPED_LOCALLY);
        assertThat(result.gradientNorm()).isGreaterThan(result.targetGradientNorm());
    }

    @Test
    void longDelaysDoNotEndTheRunEarly() {
        Network slow = uneven.withSpeed(0, 50).withDelay(Duration.ofMillis(10), Duration.ofMillis(20));
        assertThat(squares.error(Simulator.solve(
                                squares.problem(),
                                Options.defaults().withMethod(Method.APPG).withTolerance(1e-11),
                                slow)
                        .solutionOrThrow()))
                .isLessThan(1e-9);
    }

    @Test
    void aFastNodeDoesNotSpinOnStaleInput() {
        Result result = Simulator.solve(squares.problem(), plain, uneven.withSpeed(0, 20));
        // It hears three neighbours, and takes one turn on credit after each: at most six turns to their one.
        assertThat(result.activations().get(0))
                .isLessThan(7 * result.activations().get(1));
        assertThat(result.converged()).isTrue();
    }

    @Test
    void aStoppedNodeKeepsRelaying() {
        // On a ring all y must pass through every node, and the fast one stops long before the rest.
        Problem ring = squares.problem().withTopology(Topology.ring(8));
        Options local = Options.defaults().withStep(0.002).withLocalStop(1e-9);
        Result result = Simulator.solve(ring, local, uneven.withSpeed(0, 5));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(squares.error(result.point())).isLessThan(1e-7);
    }
}
