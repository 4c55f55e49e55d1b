package io.appg.actors;

import io.appg.Result;
import io.appg.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/**
 * A solve in progress. It completes with a {@link Result} whether or not the run converged, once the nodes have stopped.
 * It completes exceptionally only if the run could not be carried out, as when its actor system was terminated.
 */
public sealed class Run extends CompletableFuture<Result> permits ClusterRun {
    private final Runnable stopper;

    Run(Runnable stopper) {
        this.stopper = stopper;
    }

    /** Ties a new run's completion to {@code outcome}. */
    static <R extends Run> R following(CompletableFuture<Result> outcome, R run) {
        // Asynchronous, so that a caller's continuation never runs on an actor's thread.
        var unused = outcome.whenCompleteAsync((result, thrown) -> {
            if (thrown == null) {
                run.complete(result);
            } else {
                run.completeExceptionally(thrown instanceof CompletionException ? thrown.getCause() : thrown);
            }
        });
        // Covers cancel and orTimeout alike: nobody is left to read the result.
        unused = run.whenComplete((result, thrown) -> run.stop());
        return run;
    }

    /**
     * Asks the run to end soon, with the status {@link Status#CANCELLED} and its best point. {@link #cancel} ends the run
     * too, but discards the result.
     */
    public void stop() {
        stopper.run();
    }

    /** Waits for the result. An interrupt acts as {@link #stop} and stays set on the thread. */
    public Result await() {
        try {
            try {
                return get();
            } catch (InterruptedException interrupted) {
                stop();
                Thread.currentThread().interrupt();
                return join();
            }
        } catch (ExecutionException | CompletionException failed) {
            if (failed.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("The run broke down: " + failed.getCause(), failed);
        }
    }
}
