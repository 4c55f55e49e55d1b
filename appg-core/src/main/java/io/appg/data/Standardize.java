package io.appg.data;

/** Which features are scaled to a deviation of 1 for training. A model's weights are always in the original units. */
public enum Standardize {
    /** A table's numeric columns that are not 0/1. LIBSVM features stay as they are. */
    AUTO,
    /** Every feature. Sparse features are scaled but not centred, so that they stay sparse. */
    ALL,
    /** No feature. */
    NONE
}
