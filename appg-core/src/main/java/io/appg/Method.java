package io.appg;

/** The rule that turns a node's tracked gradient into a step. Later releases may add methods. */
public enum Method {
    /** Algorithm 1 with steps scaled by curvature, and a safeguard. It has nothing to tune. */
    AUTO,
    /** Algorithm 1 as the paper states it, with a scalar step a node. */
    APPG
}
