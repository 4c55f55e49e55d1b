package io.appg.linear;

/** How rows are dealt to nodes. The nodes' shares differ by at most one row, and the optimum is the same for all. */
public enum Partition {
    /** In the order of the data. */
    CONTIGUOUS,
    /** At random, by the seed. */
    SHUFFLED,
    /** Sorted by label and then cut, which makes the nodes as unlike as they can be. */
    BY_LABEL
}
