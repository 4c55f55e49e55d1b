package io.appg;

/** Thrown when a solution is demanded of a run that did not converge. */
public final class NotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;

    NotConvergedException(Result result) {
        super(result.message(), result.cause().orElse(null));
        this.status = result.status();
    }

    /** Returns why the run ended. */
    public Status status() {
        return status;
    }
}
