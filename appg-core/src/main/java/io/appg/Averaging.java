package io.appg;

/** How a node averages the points in its X buffer. */
public enum Averaging {
    /** Every buffered point counts once, as in Algorithm 1. */
    PLAIN,
    /** Each sender's latest point counts once, so that a fast neighbour cannot outvote the rest. */
    LATEST
}
