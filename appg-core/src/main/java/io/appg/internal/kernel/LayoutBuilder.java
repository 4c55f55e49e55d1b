package io.appg.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a node's rows into groups and blocks, in one sweep. */
final class LayoutBuilder {
    private static final int MOST_GROUPS = 1024;
    private static final int TABLE_BITS = 12;

    /** Bounds the guess for a column that the survey missed, or for an outlier. */
    private static final double LARGEST_LEVERAGE = 0.05;

    private final Rows rows;
    private final Shape shape;
    private final ColumnSurvey survey;
    private final int mostGroups;
    private final List<Group> groups = new ArrayList<>();
    private final @Nullable Group[] table = new Group[1 << TABLE_BITS];
    private final Group ungrouped;
    private final int[] otherColumns;
    private final double[] otherValues;
    private double leverage;

    private LayoutBuilder(Rows rows, int[] own, Shape shape) {
        this.rows = rows;
        this.shape = shape;
        survey = new ColumnSurvey(rows, own);
        mostGroups = Math.min(MOST_GROUPS, own.length / 32);
        otherColumns = new int[survey.grouped ? rows.columns() : 0];
        otherValues = new double[otherColumns.length];
        ungrouped = newGroup(0);
    }

    static Layout layOut(Rows rows, int[] own, Shape shape) {
        LayoutBuilder builder = new LayoutBuilder(rows, own, shape);
        for (int row : own) {
            builder.add(row);
        }
        builder.groups.forEach(Group::close);
        return new Layout(own.length, builder.survey.denseColumns, builder.groups, builder.leverage);
    }

    private void add(int row) {
        Group group = survey.grouped ? groupOf(row) : ungrouped;
        Block block = group.withRoom();
        double[] weights = rows.weights();
        int place = block.addRow(rows.targets()[row], weights == null ? 1 : weights[row]);
        int[] indices = rows.indices();
        double[] values = rows.values();
        double rowLeverage = 0;
        for (int at = rows.starts()[row], end = rows.starts()[row + 1]; at < end; at++) {
            int column = indices[at];
            double value = values[at];
            int slot = survey.slots[column];
            if (slot != 0) {
                block.dense[slot * block.stride + place] = value;
            } else if (group == ungrouped) {
                block.addSparse(column, value);
            }
            double share = value * value * survey.reciprocalSquares[column];
            rowLeverage += share < LARGEST_LEVERAGE ? share : LARGEST_LEVERAGE;
        }
        block.leverages[place] = (float) rowLeverage;
        leverage += rowLeverage;
    }

    private Group groupOf(int row) {
        int others = 0;
        for (int at = rows.starts()[row], end = rows.starts()[row + 1]; at < end; at++) {
            if (survey.slots[rows.indices()[at]] == 0) {
                otherColumns[others] = rows.indices()[at];
                otherValues[others++] = rows.values()[at];
            }
        }
        for (int at = (int) (survey.pattern(row) >>> -TABLE_BITS); ; at = (at + 1) % table.length) {
            Group group = table[at];
            if (group == null) {
                if (groups.size() >= mostGroups) {
                    return ungrouped;
                }
                Group added = newGroup(others);
                table[at] = added;
                return added;
            }
            if (matches(group, others)) {
                return group;
            }
        }
    }

    private boolean matches(Group group, int others) {
        boolean same = group.sharedColumns.length == others + (shape.intercept() ? 1 : 0);
        for (int i = 0; same && i < others; i++) {
            same = group.sharedColumns[i] == otherColumns[i] && group.sharedValues[i] == otherValues[i];
        }
        return same;
    }

    private Group newGroup(int others) {
        int[] columns = Arrays.copyOf(otherColumns, others + (shape.intercept() ? 1 : 0));
        double[] values = Arrays.copyOf(otherValues, columns.length);
        if (shape.intercept()) {
            columns[others] = shape.columns();
            values[others] = 1;
        }
        Group group = new Group(columns, values, survey.denseColumns.length);
        groups.add(group);
        return group;
    }
}
