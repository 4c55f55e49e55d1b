package io.appg.actors;

/** Members did not come in time, or one refused a job. The message names them. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an exception with a message for the user. */
    public ClusterException(String message) {
        super(message);
    }
}
