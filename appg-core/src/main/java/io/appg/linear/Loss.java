package io.appg.linear;

/** What a model predicts, and how one row's error is measured. */
public enum Loss {
    /** Logistic for two different labels, squared if any label is fractional, and otherwise softmax. */
    AUTO,
    /** One of any number of classes, with a weight vector for each: the multinomial log loss. */
    SOFTMAX,
    /** One of two classes, with one weight vector that favours the second: the binary log loss. */
    LOGISTIC,
    /** A number: half the squared error. */
    SQUARED
}
