package io.appg;

import java.util.Locale;

/** Why a run ended. Later releases may add reasons; only {@link #CONVERGED} means success. */
public enum Status {
    /** The true gradient of the whole objective at the returned point passed the tolerance. */
    CONVERGED,
    /** The budget of passes ran out. */
    MAX_PASSES,
    /** The budget of time ran out. */
    MAX_TIME,
    /** The caller stopped the run. */
    CANCELLED,
    /** The given step is too large. */
    DIVERGED,
    /** The objective no longer improves, yet the gradient has not passed the tolerance. */
    STALLED,
    /** The objective keeps falling as the point moves off to infinity. */
    NO_FINITE_OPTIMUM,
    /** Every node met the paper's local rule, yet the true gradient has not passed the tolerance. */
    STOPPED_LOCALLY,
    /** An objective threw an exception or returned something unusable. */
    FAILED,
    /** A cluster member that the run cannot do without was lost, and did not return in time. */
    MEMBER_LOST;

    /** Returns the name as the command line prints it, such as {@code max-passes}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
