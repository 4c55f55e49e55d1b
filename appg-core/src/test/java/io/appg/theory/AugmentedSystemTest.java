package io.appg.theory;

import static io.appg.theory.Cases.NODES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.appg.Problem;
import io.appg.testing.LeastSquares;
import io.appg.theory.RecordedRun.Activation;
import io.appg.theory.RecordedRun.Message;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Section V: with virtual nodes for the delays, an asynchronous run is the synchronous recursion X̃(k+1) = Ã(k)(X̃(k) −
 * ΓIᵃỸ(k)), Ỹ(k+1) = B̃(k)Ỹ(k) + ∇(k+1) − ∇(k). Row n·u + v is node v's virtual node number u.
 */
class AugmentedSystemTest {
    private static final int COMPARED = 150;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void compactRecursionGivesTheNodesIterates(long seed) {
        Problem problem = Cases.problem(3, new LeastSquares(NODES, 3, seed).objectives(), seed);
        double[] steps = Cases.steps(0.01);
        // The run goes on for longer, since B̃(k) depends on when its messages will be read.
        List<Activation> run = RecordedRun.of(problem, steps, COMPARED + 50, seed);
        int size = NODES * (longestDelay(run) + 1);
        assertThat(run)
                .as("some buffer is empty")
                .anyMatch(activation -> activation.read().isEmpty());
        assertThat(run).as("some buffer holds a sender twice").anyMatch(AugmentedSystemTest::readsASenderTwice);

        RealMatrix x = Cases.starts(problem, size);
        RealMatrix gradients = Cases.gradients(problem.objectives(), x);
        RealMatrix y = gradients;
        BitSet hasActivated = new BitSet();
        for (int k = 0; k < COMPARED; k++) {
            int node = run.get(k).node();
            RealMatrix a = matrixA(run, k, size);
            RealMatrix b = matrixB(run, k, size);
            assertRowStochastic(a);
            assertRowStochastic(b.transpose());

            // Algorithm 1 first broadcasts x itself, so a node's first step is zero.
            RealMatrix activeStep = MatrixUtils.createRealMatrix(size, size);
            activeStep.setEntry(node, node, hasActivated.get(node) ? steps[node] : 0);
            hasActivated.set(node);
            x = a.multiply(x.subtract(activeStep.multiply(y)));
            RealMatrix next = Cases.gradients(problem.objectives(), x);
            y = b.multiply(y).add(next).subtract(gradients);
            gradients = next;

            assertThat(run.get(k).x()).as("x at k = %d", k).containsExactly(x.getRow(node), within(1e-12));
            assertThat(run.get(k).y()).as("y at k = %d", k).containsExactly(y.getRow(node), within(1e-11));
        }
    }

    private static RealMatrix matrixA(List<Activation> run, int k, int size) {
        RealMatrix a = MatrixUtils.createRealMatrix(size, size);
        Activation now = run.get(k);
        double weight = 1.0 / (now.read().size() + 1);
        for (int row = 0; row < size; row++) {
            a.setEntry(row, row < NODES ? row : row - NODES, row == now.node() ? weight : 1);
        }
        now.read()
                .forEach(message -> a.addToEntry(now.node(), NODES * (k - message.sentAt()) + message.from(), weight));
        return a;
    }

    private static RealMatrix matrixB(List<Activation> run, int k, int size) {
        RealMatrix b = MatrixUtils.createRealMatrix(size, size);
        int sender = run.get(k).node();
        double share = 1.0 / (Cases.UNBALANCED.outNeighbours(sender).size() + 1);
        for (int column = 0; column < size; column++) {
            b.setEntry(column < NODES ? column : column - NODES, column, column == sender ? share : 1);
        }
        for (int later = k; later < run.size(); later++) {
            if (run.get(later).read().contains(new Message(sender, k))) {
                b.addToEntry(NODES * (later - k) + run.get(later).node(), sender, share);
            }
        }
        return b;
    }

    private static void assertRowStochastic(RealMatrix matrix) {
        for (double[] row : matrix.getData()) {
            assertThat(Arrays.stream(row).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-15));
        }
    }

    private static int longestDelay(List<Activation> run) {
        return IntStream.range(0, run.size())
                .flatMap(k -> run.get(k).read().stream().mapToInt(message -> k - message.sentAt()))
                .max()
                .orElseThrow();
    }

    private static boolean readsASenderTwice(Activation activation) {
        return activation.read().stream().map(Message::from).distinct().count()
                < activation.read().size();
    }
}
