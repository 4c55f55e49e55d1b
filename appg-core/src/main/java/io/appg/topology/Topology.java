package io.appg.topology;

import io.appg.internal.Require;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A strongly connected directed graph on the nodes 0 to n − 1. Immutable. Every node also hears itself; the neighbour
 * lists leave that out.
 */
public final class Topology {
    private final String name;
    private final List<List<Integer>> out;
    private final List<List<Integer>> in;

    /**
     * A link along which one node sends to another.
     *
     * @param from the sender
     * @param to the receiver
     */
    public record Edge(int from, int to) {}

    private Topology(String name, int nodes, Collection<Edge> edges) {
        Require.that(nodes > 0, "A network needs at least one node, but has %d.", nodes);
        for (Edge edge : edges) {
            Require.that(
                    Math.min(edge.from, edge.to) >= 0 && Math.max(edge.from, edge.to) < nodes,
                    "The edge from %d to %d leaves the network. Nodes count from 0 to %d.",
                    edge.from,
                    edge.to,
                    nodes - 1);
        }
        this.name = name;
        this.out = adjacency(nodes, edges.stream());
        this.in = adjacency(nodes, edges.stream().map(edge -> new Edge(edge.to, edge.from)));
        String problem =
                "The network is not strongly connected: no path leads from node %d to node %d. Add edges until there is one.";
        int unreached = firstUnreached(out);
        Require.that(unreached == nodes, problem, 0, unreached);
        int unheard = firstUnreached(in);
        Require.that(unheard == nodes, problem, unheard, 0);
    }

    /** Returns the paper's default: node i sends to i + 2<sup>j</sup> for 0 ≤ j &lt; log₂ n. */
    public static Topology log(int nodes) {
        return circulant("log", nodes, IntStream.iterate(1, hop -> hop > 0 && hop < nodes, hop -> 2 * hop));
    }

    /** Returns the network where node i sends to i + j² + 1 for 0 ≤ j &lt; √n. */
    public static Topology sqrt(int nodes) {
        return circulant(
                "sqrt",
                nodes,
                IntStream.iterate(0, j -> j * j < nodes, j -> j + 1).map(j -> j * j + 1));
    }

    /** Returns the network where node i sends to i + 5j + 1 for 0 ≤ j &lt; n / 5. */
    public static Topology linear(int nodes) {
        return circulant("linear", nodes, IntStream.iterate(1, hop -> hop <= nodes, hop -> hop + 5));
    }

    /** Returns the network where every node sends to every other. */
    public static Topology fully(int nodes) {
        return circulant("fully", nodes, IntStream.range(1, nodes));
    }

    /** Returns the network where node i sends to i + 1 alone. */
    public static Topology ring(int nodes) {
        return circulant("ring", nodes, IntStream.of(1));
    }

    /** Returns {@code log}, {@code sqrt}, {@code linear}, {@code fully} or {@code ring} by its name. */
    public static Topology named(String name, int nodes) {
        return switch (name) {
            case "log" -> log(nodes);
            case "sqrt" -> sqrt(nodes);
            case "linear" -> linear(nodes);
            case "fully" -> fully(nodes);
            case "ring" -> ring(nodes);
            default ->
                throw new IllegalArgumentException(
                        "There is no topology '" + name + "'. Choose log, sqrt, linear, fully or ring.");
        };
    }

    /**
     * Returns the network with these edges. Repeated edges and loops change nothing.
     *
     * @throws IllegalArgumentException if some node has no path to some other
     */
    public static Topology of(int nodes, Collection<Edge> edges) {
        return new Topology("custom", nodes, edges);
    }

    /** Returns the factory's name, or {@code custom} for an edge list. */
    public String name() {
        return name;
    }

    /** Returns the number of nodes. */
    public int nodes() {
        return out.size();
    }

    /** Returns the other nodes that {@code node} sends to, in ascending order. */
    public List<Integer> outNeighbours(int node) {
        return out.get(node);
    }

    /** Returns the other nodes that send to {@code node}, in ascending order. */
    public List<Integer> inNeighbours(int node) {
        return in.get(node);
    }

    @Override
    public String toString() {
        return name + "(" + nodes() + ")";
    }

    private static Topology circulant(String name, int nodes, IntStream hops) {
        List<Edge> edges = hops.boxed()
                .flatMap(hop -> IntStream.range(0, nodes).mapToObj(from -> new Edge(from, (from + hop) % nodes)))
                .toList();
        return new Topology(name, nodes, edges);
    }

    private static List<List<Integer>> adjacency(int nodes, Stream<Edge> edges) {
        List<TreeSet<Integer>> neighbours =
                Stream.generate(TreeSet<Integer>::new).limit(nodes).toList();
        edges.filter(edge -> edge.from != edge.to)
                .forEach(edge -> neighbours.get(edge.from).add(edge.to));
        return neighbours.stream().map(List::copyOf).toList();
    }

    private static int firstUnreached(List<List<Integer>> links) {
        BitSet reached = new BitSet();
        Deque<Integer> frontier = new ArrayDeque<>(List.of(0));
        reached.set(0);
        while (!frontier.isEmpty()) {
            for (int next : links.get(frontier.pop())) {
                if (!reached.get(next)) {
                    reached.set(next);
                    frontier.push(next);
                }
            }
        }
        return reached.nextClearBit(0);
    }
}
