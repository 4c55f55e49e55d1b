package io.appg.internal.read;

import io.appg.internal.data.Schema;
import io.appg.internal.data.Unseen;
import java.util.List;

/** A table read for a model, whose schema decides what each column holds. */
final class ModelRows extends TableRows {
    private final Schema schema;
    private final Unseen unseen;

    ModelRows(Records records, Outline outline, Roles roles, Schema schema) {
        super(records, outline, roles);
        this.schema = schema;
        unseen = new Unseen(schema);
        for (int input = 0; input < plain.length; input++) {
            plain[input] = !numericMarker && !schema.inputs().get(input).isText();
        }
    }

    @Override
    double value(int input, String cell) {
        Schema.Input column = schema.inputs().get(input);
        if (!column.isText()) {
            return number(column(input), cell, "The model needs one here: correct it, or list it in --missing-values");
        }
        int code = column.codes().getOrDefault(cell, 0);
        if (code == 0) {
            unseen.category(input, cell);
        }
        return code;
    }

    @Override
    double labelValue(String cell) {
        return vocabulary.numbers().parse(cell);
    }

    @Override
    public List<String> warnings() {
        return unseen.warnings();
    }
}
