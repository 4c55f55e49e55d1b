package io.appg.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.ValueAxisPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** A logarithmic axis with ticks at round numbers. JFreeChart's own puts them at powers such as 10<sup>0.25</sup>. */
final class DecadeAxis extends LogAxis {
    private static final long serialVersionUID = 1;
    private static final int MOST_TICKS = 9;

    DecadeAxis(String label) {
        super(label);
        setSmallestValue(1e-300);
        setAutoRangeMinimumSize(Double.MIN_NORMAL, false);
    }

    /** Shows at least a decade, so that some ticks fall inside. */
    @Override
    protected void autoAdjustRange() {
        Range data = getPlot() instanceof ValueAxisPlot plot ? plot.getDataRange(this) : null;
        double low = data == null ? 0 : Math.log10(data.getLowerBound());
        double high = data == null ? 1 : Math.log10(data.getUpperBound());
        double margin = Math.min(5, Math.max(0.03 * (high - low), (1 - (high - low)) / 2));
        setRange(new Range(Math.pow(10, low - margin), Math.pow(10, high + margin)), false, false);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        double decades = Math.log10(getUpperBound()) - Math.log10(getLowerBound());
        int stride = (int) Math.ceil(decades / MOST_TICKS);
        List<Integer> digits = decades <= 3 ? List.of(1, 2, 5) : List.of(1);
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        boolean plain = getLowerBound() > 1e-5 && getUpperBound() < 1e5;
        List<NumberTick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(getLowerBound())); power <= Math.log10(getUpperBound()); power++) {
            for (int digit : digits) {
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                if (power % stride == 0 && getRange().contains(value.doubleValue())) {
                    String label = plain || power == 0 ? value.toPlainString() : digit + "e" + power;
                    ticks.add(new NumberTick(value, label, anchor, TextAnchor.CENTER, 0));
                }
            }
        }
        return ticks;
    }
}
