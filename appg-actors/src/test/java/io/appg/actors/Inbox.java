package io.appg.actors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Collects events from other threads, and lets a test wait for one. */
final class Inbox<T> implements Consumer<T> {
    private final List<T> events = new ArrayList<>();
    private int read;

    @Override
    public synchronized void accept(T event) {
        events.add(event);
        notifyAll();
    }

    /** Returns the next event that matches, and skips those before it. */
    synchronized T next(Predicate<? super T> wanted) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (true) {
            while (read < events.size()) {
                T event = events.get(read++);
                if (wanted.test(event)) {
                    return event;
                }
            }
            long left = deadline - System.nanoTime();
            assertThat(left).as("time left to wait, after %s", events).isPositive();
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    synchronized List<T> all() {
        return List.copyOf(events);
    }
}
