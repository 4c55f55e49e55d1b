package io.appg.paper;

import io.appg.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes measurements for a reader. */
final class Shown {
    private Shown() {}

    /** Returns three digits, or a dash for a figure that rests on a run which missed its goal. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (value != 0 && Math.abs(value) < 1e-4) {
            return Text.format("%.1e", value);
        }
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    static String numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Shown::number).collect(Collectors.joining(", "));
    }
}
