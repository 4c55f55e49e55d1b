package io.appg;

import java.time.Duration;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A run's state at a point where every node evaluated its objective. Only the library implements this. */
public interface Progress {
    /** Returns a copy of the point that the figures describe. */
    INDArray point();

    /** Returns the whole objective at the point, or NaN if the run ended before its first check. */
    double objective();

    /** Returns the Euclidean norm of the whole objective's true gradient at the point. */
    double gradientNorm();

    /** Returns the gradient norm that the tolerance asks for. */
    double targetGradientNorm();

    /** Returns the largest distance of a node's point from the nodes' mean when the point was taken. */
    double disagreement();

    /** Returns the activations so far, divided by the number of nodes. */
    double passes();

    /** Returns how often each node has activated. */
    List<Long> activations();

    /** Returns how many points were checked. Each check costs about one pass, which {@link #passes} leaves out. */
    int checks();

    /** Returns how often the safeguard went back to the best point. */
    int backoffs();

    /** Returns how often the run recovered from a node that was lost or moved. */
    int restarts();

    /** Returns the time since the run began; in the simulator, virtual time. */
    Duration elapsed();
}
