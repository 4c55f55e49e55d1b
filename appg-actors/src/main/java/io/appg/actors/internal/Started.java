package io.appg.actors.internal;

import io.appg.Result;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/**
 * A run that was started.
 *
 * @param stopper asks it to end as cancelled; harmless when repeated or late
 */
public record Started(CompletableFuture<Result> result, Runnable stopper) {
    /** Holds the result back until a clean-up has finished. */
    public Started followedBy(Supplier<CompletionStage<?>> cleanUp) {
        return new Started(
                result.handle((value, thrown) -> cleanUp.get())
                        .thenCompose(cleaned -> cleaned.thenCompose(done -> result)),
                stopper);
    }
}
