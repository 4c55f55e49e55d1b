package io.appg.linear;

/** The constant term of a model. */
public enum Intercept {
    /** Fitted without a penalty. */
    FREE,
    /** Penalised like the weight of a column of ones. */
    L2,
    /** Fixed at zero. Standardising then scales features without centring them. */
    NONE
}
