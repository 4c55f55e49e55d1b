package io.appg.data;

/** What to do about a missing cell. */
public enum Missing {
    /** Fill in a feature with its column's mean or most frequent category, and skip a row that has no label. */
    IMPUTE,
    /** Skip the row. */
    DROP,
    /** Refuse the data, naming the line and the column. */
    FAIL
}
