package io.appg.report;

import io.appg.internal.Text;
import io.appg.topology.Topology;
import java.util.stream.IntStream;

/** Draws a network's nodes on a circle. Node 0's edges stand out, since a whole dense graph is only a blur. */
final class TopologyPicture {
    private static final int MOST_EDGES = 1200;
    private static final int MOST_LABELS = 40;
    private static final double CENTRE_X = 280;
    private static final double CENTRE_Y = 202;
    private static final double RADIUS = 152;

    private final Topology topology;
    private final double dot;
    private final StringBuilder svg = new StringBuilder();

    private TopologyPicture(Topology topology) {
        this.topology = topology;
        this.dot = Math.max(1, Math.min(12, 0.9 * Math.PI * RADIUS / topology.nodes()));
    }

    static String of(Topology topology) {
        return new TopologyPicture(topology).draw();
    }

    private String draw() {
        int nodes = topology.nodes();
        int edges = IntStream.range(0, nodes)
                .map(node -> topology.outNeighbours(node).size())
                .sum();
        String title =
                Page.escape(Text.format("Topology: %s (nodes: %d, directed edges: %d)", topology.name(), nodes, edges));
        svg.append("<svg viewBox=\"0 0 560 400\" role=\"img\" aria-label=\"" + title + "\"")
                .append(" font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">")
                .append(
                        "<marker id=\"arrow\" viewBox=\"0 0 8 6\" refX=\"8\" refY=\"3\" markerWidth=\"9\" markerHeight=\"7\"")
                .append(
                        " markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 0L8 3L0 6z\" fill=\"#555\"/></marker>")
                .append("<text x=\"280\" y=\"20\" font-size=\"13\" font-weight=\"bold\">" + title + "</text>");
        for (int from = edges <= MOST_EDGES ? nodes - 1 : 0; from >= 0; from--) {
            for (int to : topology.outNeighbours(from)) {
                edge(from, to);
            }
        }
        IntStream.range(0, nodes).forEach(this::node);
        String key = edges <= MOST_EDGES ? "Node 0's edges are the thick ones." : "Only node 0's edges are drawn.";
        return svg + "<text x=\"280\" y=\"392\">" + (edges == 0 ? "" : key) + "</text></svg>";
    }

    private void edge(int from, int to) {
        double stop = 1 - dot / Math.hypot(x(to) - x(from), y(to) - y(from));
        svg.append(Text.format(
                "<path d=\"M%.1f %.1fL%.1f %.1f\" %s marker-end=\"url(#arrow)\"/>",
                x(from),
                y(from),
                x(from) + stop * (x(to) - x(from)),
                y(from) + stop * (y(to) - y(from)),
                from == 0 ? "stroke=\"#d55e00\" stroke-width=\"2\"" : "stroke=\"#bbb\""));
    }

    private void node(int node) {
        svg.append(Text.format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#0072b2\"/>", x(node), y(node), dot));
        if (topology.nodes() <= MOST_LABELS) {
            svg.append(Text.format("<text x=\"%.1f\" y=\"%.1f\" fill=\"#fff\">%d</text>", x(node), y(node) + 4, node));
        }
    }

    private double x(int node) {
        return CENTRE_X + RADIUS * Math.sin(2 * Math.PI * node / topology.nodes());
    }

    private double y(int node) {
        return CENTRE_Y - RADIUS * Math.cos(2 * Math.PI * node / topology.nodes());
    }
}
