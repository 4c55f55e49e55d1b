package io.appg.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.testing.LeastSquares;
import io.appg.topology.Topology;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CostModelTest {
    private static final int DIMENSION = 3;
    private static final int SHARE_BYTES = 32 + 2 * 8 * DIMENSION;
    private static final Options SLOWLY = Options.defaults().withStep(1e-4);
    private static final Problem PROBLEM =
            new LeastSquares(4, DIMENSION, 1).problem().withTopology(Topology.fully(4));

    /** Each activation computes for 1 ms, sends three shares and reads three, and each of those costs 0.5 ms. */
    @Test
    void aMessageCostsItsSenderAndItsReceiver() {
        Network costly = Network.ideal().withMessageCost(Duration.ofNanos(500_000));

        assertThat(millisAPass(costly) - millisAPass(Network.ideal())).isCloseTo(3, within(0.1));
    }

    @Test
    void bandwidthChargesByTheByte() {
        Network narrow = Network.ideal().withBandwidth(SHARE_BYTES * 1000);

        assertThat(millisAPass(narrow) - millisAPass(Network.ideal())).isCloseTo(6, within(0.2));
    }

    /** A node broadcasts and reports when it begins, and after each activation. */
    @Test
    void countsMessagesAndBytes() {
        Simulation run = Simulator.run(PROBLEM, SLOWLY.withMaxPasses(50), Network.ideal());
        long broadcasts = 4
                + run.result().activations().stream().mapToLong(count -> count).sum();
        long withAPoint = broadcasts + 2L * 4 * run.result().checks() + 4;

        assertThat(run.nodeTraffic().messages())
                .as("each node may start one more activation before it is halted")
                .isBetween(3 * broadcasts, 3 * (broadcasts + 4));
        assertThat(run.nodeTraffic().bytes()).isEqualTo(run.nodeTraffic().messages() * SHARE_BYTES);
        assertThat(run.monitorTraffic().bytes())
                .as("reports, questions, answers and Begin carry one vector; the monitor may repeat its own")
                .isBetween(
                        withAPoint * (32 + 8 * DIMENSION), run.monitorTraffic().messages() * (32 + 8 * DIMENSION));
    }

    @Test
    void refusesCostsThatMakeNoSense() {
        assertThatIllegalArgumentException().isThrownBy(() -> Network.ideal().withMessageCost(Duration.ofMillis(-1)));
        assertThatIllegalArgumentException().isThrownBy(() -> Network.ideal().withBandwidth(Double.NaN));
    }

    @Test
    void refusesTimesThatTheClockCannotHold() {
        Network glacial = Network.ideal().withComputeTime(Duration.ofDays(1000)).withSpeed(1, 1e-6);

        assertThatIllegalArgumentException().isThrownBy(() -> Network.ideal().withSpeed(0, 1e-300));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.ideal().withDelay(Duration.ZERO, Duration.ofSeconds(Long.MAX_VALUE)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulator.solve(PROBLEM, SLOWLY, glacial))
                .withMessageContaining("a hundred years");
    }

    private static double millisAPass(Network network) {
        Result result = Simulator.solve(PROBLEM, SLOWLY.withMaxPasses(300), network);
        return result.elapsed().toNanos() / 1e6 / result.passes();
    }
}
