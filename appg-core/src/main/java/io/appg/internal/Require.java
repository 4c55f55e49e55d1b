package io.appg.internal;

import com.google.errorprone.annotations.FormatMethod;
import java.time.Duration;

/** Refuses a caller's bad argument with an {@link IllegalArgumentException}. */
public final class Require {
    /** Keeps sums of nanoseconds far from overflow. */
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Require() {}

    @FormatMethod
    public static void that(boolean holds, String problem, Object... arguments) {
        if (!holds) {
            throw new IllegalArgumentException(Text.format(problem, arguments));
        }
    }

    public static void positive(String name, double value) {
        that(value > 0 && Double.isFinite(value), "The %s must be a finite number above 0, but is %s.", name, value);
    }

    public static void nonNegative(String name, double value) {
        that(
                value >= 0 && Double.isFinite(value),
                "The %s must be a finite number, 0 or more, but is %s.",
                name,
                value);
    }

    public static void positive(String name, Duration time) {
        that(
                time.compareTo(Duration.ZERO) > 0 && time.compareTo(LONGEST) <= 0,
                "The %s must be longer than 0 and at most ten years.",
                name);
    }
}
