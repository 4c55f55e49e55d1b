package io.appg.testing;

import io.appg.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded directed networks. */
public final class RandomGraphs {
    private RandomGraphs() {}

    /** Returns a cycle through all nodes in a random order, with random edges on top. */
    public static Topology stronglyConnected(int nodes, SplittableRandom random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(order, new Random(random.nextLong()));
        List<Topology.Edge> edges = new ArrayList<>();
        for (int i = 0; i < nodes; i++) {
            edges.add(new Topology.Edge(order.get(i), order.get((i + 1) % nodes)));
        }
        for (int extra = random.nextInt(2 * nodes); extra > 0; extra--) {
            edges.add(new Topology.Edge(random.nextInt(nodes), random.nextInt(nodes)));
        }
        return Topology.of(nodes, edges);
    }
}
