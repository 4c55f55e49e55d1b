package io.appg.report;

import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;

/** Draws a chart as an SVG element that can stand alone or inside a page. */
final class Svg {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 400;

    private Svg() {}

    static String of(JFreeChart chart, String title) {
        try {
            SVGGraphics2D graphics = new SVGGraphics2D(context(title), false);
            chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
            root.setAttribute("width", "" + WIDTH);
            root.setAttribute("height", "" + HEIGHT);
            root.setAttribute("role", "img");
            root.setAttribute("aria-label", title);
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            String document = text.toString();
            return document.substring(document.indexOf("<svg"))
                    .replaceAll("\\s*\\R\\s*", " ")
                    .replace(" />", "/>")
                    .replace(" >", ">");
        } catch (ParserConfigurationException | SVGGraphics2DIOException e) {
            throw new IllegalStateException("Could not draw " + title, e);
        }
    }

    private static SVGGeneratorContext context(String title) throws ParserConfigurationException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .getDOMImplementation()
                .createDocument("http://www.w3.org/2000/svg", "svg", null));
        context.setPrecision(1);
        context.setComment(null);
        // The figures of one page share their ids.
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
                return super.generateID("c" + Integer.toHexString(title.hashCode()) + "-");
            }
        });
        return context;
    }
}
