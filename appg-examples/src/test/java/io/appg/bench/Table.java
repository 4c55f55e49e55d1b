package io.appg.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** A Markdown table of results. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(String heads) {
        row("%s", heads);
        text.append("|---".repeat(heads.split("\\|", -1).length)).append("|\n");
    }

    @FormatMethod
    Table row(String format, Object... cells) {
        text.append("| ").append(String.format(Locale.ROOT, format, cells)).append(" |\n");
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
