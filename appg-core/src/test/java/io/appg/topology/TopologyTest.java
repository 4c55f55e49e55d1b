package io.appg.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.appg.topology.Topology.Edge;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    @Test
    void thePapersFormulasAtTwentyFourNodes() {
        assertThat(Topology.log(24).outNeighbours(20)).containsExactly(0, 4, 12, 21, 22);
        assertThat(Topology.sqrt(24).outNeighbours(0)).containsExactly(1, 2, 5, 10, 17);
        assertThat(Topology.linear(24).outNeighbours(0)).containsExactly(1, 6, 11, 16, 21);
        assertThat(Topology.fully(24).outNeighbours(3)).hasSize(23).doesNotContain(3);
        assertThat(Topology.ring(24).inNeighbours(0)).containsExactly(23);
    }

    @Test
    void aFormulaThatNamesTheSenderOrRepeatsANodeGivesASet() {
        assertThat(Topology.linear(6).outNeighbours(0)).containsExactly(1);
        assertThat(Topology.sqrt(3).outNeighbours(0)).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "sqrt", "linear", "fully", "ring"})
    void everyNamedTopologyExistsAtEverySize(String name) {
        assertThat(Topology.named(name, 1).outNeighbours(0)).isEmpty();
        for (int nodes = 2; nodes < 70; nodes++) {
            assertThat(Topology.named(name, nodes).outNeighbours(0)).contains(1);
        }
    }

    @Test
    void aNetworkThatIsNotStronglyConnectedIsRefusedWithTwoNodes() {
        List<Edge> edges = List.of(new Edge(0, 1), new Edge(1, 0), new Edge(1, 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Topology.of(3, edges))
                .withMessageContaining("from node 2 to node 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Topology.of(4, edges))
                .withMessageContaining("from node 0 to node 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Topology.of(2, edges))
                .withMessageContaining("from 1 to 2 leaves");
    }
}
