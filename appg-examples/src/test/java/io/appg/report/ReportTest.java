package io.appg.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.Objective;
import io.appg.Options;
import io.appg.Problem;
import io.appg.Result;
import io.appg.report.Plot.Axis;
import io.appg.report.Plot.Scale;
import io.appg.report.Series.Point;
import io.appg.sim.Network;
import io.appg.sim.Simulator;
import io.appg.testing.LeastSquares;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
    private static final String MARKUP = "<b>\"R&D\"</b>";
    private static final String ESCAPED = "&lt;b&gt;&quot;R&amp;D&quot;&lt;/b&gt;";

    @Test
    void textStaysTextInEveryPartOfAPage() {
        Plot plot = new Plot(
                MARKUP,
                new Axis(MARKUP, Scale.LINEAR),
                new Axis(MARKUP, Scale.LOG),
                List.of(line(MARKUP, 1, 2), line("b", 3, 4)));

        String html = new Page(MARKUP)
                .heading(MARKUP)
                .paragraph(MARKUP)
                .notice(MARKUP)
                .table(List.of(List.of(MARKUP), List.of(MARKUP)))
                .plots(List.of(plot))
                .html();

        assertThat(html).doesNotContain("<b>").contains("<h1>" + ESCAPED + "</h1>", "<td>" + ESCAPED + "</td>");
    }

    @Test
    void aPlotIsWellFormedSvgWithItsLabelsAndRoundTicks() throws Exception {
        assertThat(textsOf(logPlot(line("first", 1, 0.1, 1e-6), line("second", 1, 0.5))))
                .contains("Title", "Time (s)", "Loss", "first", "second", "1", "1e-2", "1e-6");
    }

    @Test
    void aLogAxisWithinOneDecadeStillHasTicks() throws Exception {
        assertThat(textsOf(logPlot(line("flat", 300, 300)))).contains("100", "200", "500");
    }

    @Test
    void valuesThatAnAxisCannotShowAreLeftOutOfThePictureButNotOfTheCsv() throws Exception {
        Plot plot = logPlot(line("a, b", 0, -1, Double.NaN, Double.POSITIVE_INFINITY));

        assertThat(textsOf(plot)).contains("Title");
        assertThat(plot.csv()).isEqualTo("""
                series,Time (s),Loss
                "a, b",0.0,0.0
                "a, b",1.0,-1.0
                "a, b",2.0,NaN
                "a, b",3.0,Infinity
                """);
    }

    @Test
    void aRunsPageHasEveryPlotAndFetchesNothing() {
        Problem problem = new LeastSquares(5, 2, 1).problem();
        Trace trace = new Trace();
        Result result = Simulator.solve(problem, Options.defaults().withListener(trace), Network.ideal());

        String html = RunPage.of("A run", trace, result, problem.topology());

        assertThat(html)
                .contains(">Objective<", ">Gradient norm<", ">Disagreement<", ">Activations of each node<")
                .contains("Topology: log (nodes: 5, directed edges: 15)", result.message())
                .doesNotContain("<script", " src=", "href=");
    }

    @Test
    void aRunThatFailedBeforeItsFirstCheckHasAPageToo() {
        Problem broken = Problem.of(1, List.<Objective>of(x -> {
            throw new IllegalStateException(MARKUP);
        }));
        Result result = Simulator.solve(broken, Options.defaults(), Network.ideal());

        assertThat(RunPage.of("A run", new Trace(), result, broken.topology()))
                .contains(ESCAPED)
                .doesNotContain("<b>");
    }

    private static Plot logPlot(Series... series) {
        return new Plot("Title", new Axis("Time (s)", Scale.LINEAR), new Axis("Loss", Scale.LOG), List.of(series));
    }

    private static Series line(String label, double... values) {
        List<Point> points = IntStream.range(0, values.length)
                .mapToObj(at -> new Point(at, values[at]))
                .toList();
        return Series.of(label, points, Point::x, Point::y);
    }

    private static List<String> textsOf(Plot plot) throws Exception {
        NodeList texts = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(plot.svg().orElseThrow())))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(at -> texts.item(at).getTextContent())
                .toList();
    }
}
