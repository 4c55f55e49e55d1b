package io.appg.internal.data;

import io.appg.internal.Text;
import java.util.List;

/** Counts the categories and sparse indices that a model did not meet in training. */
public final class Unseen {
    private final Schema schema;
    private long count;
    private String first = "";
    private boolean indexZero;

    public Unseen(Schema schema) {
        this.schema = schema;
    }

    public void category(int input, String category) {
        if (count++ == 0) {
            first = Text.quote(category) + " in " + Text.quote(schema.layout().inputName(input));
        }
    }

    public void checkIndices(Row row) {
        for (int i = 0; i < row.size; i++) {
            int feature = row.columns[i] - schema.firstIndex();
            indexZero |= feature < 0;
            if ((feature < 0 || feature >= schema.features()) && count++ == 0) {
                first = "index " + row.columns[i];
            }
        }
    }

    public List<String> warnings() {
        if (count == 0) {
            return List.of();
        }
        return List.of(Text.format(
                "Ignored %s that training did not see, such as %s.%s",
                Gaps.count(count, "value"),
                first,
                indexZero ? " Index 0 occurs here but not in training: check that both files count alike." : ""));
    }
}
