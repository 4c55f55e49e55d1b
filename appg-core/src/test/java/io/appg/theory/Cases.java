package io.appg.theory;

import io.appg.Evaluation;
import io.appg.Objective;
import io.appg.Problem;
import io.appg.internal.math.Vec;
import io.appg.topology.Topology;
import io.appg.topology.Topology.Edge;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Problems on four nodes where nothing is symmetric: the degrees, the steps and the starting points all differ. */
final class Cases {
    static final int NODES = 4;
    static final Topology UNBALANCED = Topology.of(
            NODES,
            List.of(new Edge(0, 1), new Edge(0, 2), new Edge(0, 3), new Edge(1, 2), new Edge(2, 3), new Edge(3, 0)));

    private Cases() {}

    static double[] steps(double largest) {
        return new double[] {largest, 0.4 * largest, 0.8 * largest, 0.6 * largest};
    }

    static Problem problem(int dimension, List<? extends Objective> objectives, long seed) {
        Random random = new Random(seed);
        return Problem.of(dimension, objectives)
                .withTopology(UNBALANCED)
                .withStarts(Stream.generate(
                                () -> Vec.toNd4j(random.doubles(dimension, 1, 4).toArray()))
                        .limit(NODES)
                        .toList());
    }

    /** Returns X(0), with zeros below it up to a number of rows. */
    static RealMatrix starts(Problem problem, int rows) {
        RealMatrix x = MatrixUtils.createRealMatrix(rows, problem.dimension());
        IntStream.range(0, NODES).forEach(node -> x.setRow(node, Vec.fromNd4j(problem.start(node))));
        return x;
    }

    /** Returns ∇f(X): node i's gradient at row i, and zeros in any further rows. */
    static RealMatrix gradients(List<Objective> objectives, RealMatrix x) {
        RealMatrix gradients = x.createMatrix(x.getRowDimension(), x.getColumnDimension());
        for (int node = 0; node < NODES; node++) {
            Evaluation evaluation = objectives.get(node).evaluate(Vec.toNd4j(x.getRow(node)));
            gradients.setRow(node, Vec.fromNd4j(evaluation.gradient()));
        }
        return gradients;
    }
}
