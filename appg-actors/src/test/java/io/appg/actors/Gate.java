package io.appg.actors;

import io.appg.Objective;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps a run from converging until a test has done its harm: while it is shut, every evaluation takes a while. */
final class Gate {
    private final CountDownLatch open = new CountDownLatch(1);

    Objective before(Objective objective) {
        return x -> {
            try {
                boolean unused = open.await(100, TimeUnit.MILLISECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            return objective.evaluate(x);
        };
    }

    void open() {
        open.countDown();
    }
}
