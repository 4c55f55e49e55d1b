package io.appg.paper;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.appg.internal.Require;
import java.util.List;
import java.util.Optional;

/** The loss of one run at each of its checks. The loss is the gap (f − f*) divided by the number of rows. */
record Curve(List<Check> checks) {
    private static final double ROUNDING = 1e-12;

    /** One check. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"seconds", "passes", "gap"})
    record Check(double seconds, double passes, double gap) {}

    Curve {
        Require.that(!checks.isEmpty(), "A run has no checks.");
        checks = List.copyOf(checks);
    }

    Check last() {
        return checks.get(checks.size() - 1);
    }

    /** Returns when the gap first fell to a value, taking its logarithm as linear between two checks. */
    Optional<Check> reaching(double gap) {
        Check before = checks.get(0);
        for (Check after : checks) {
            if (after.gap() <= gap) {
                double part = before.gap() <= gap || after.gap() <= 0
                        ? 1
                        : Math.log(before.gap() / gap) / Math.log(before.gap() / after.gap());
                return Optional.of(new Check(
                        before.seconds() + part * (after.seconds() - before.seconds()),
                        before.passes() + part * (after.passes() - before.passes()),
                        gap));
            }
            before = after;
        }
        return Optional.empty();
    }

    /** Returns the highest gap in the last fifth of the run, so that a lucky dip of an unstable step counts for nothing. */
    double finalGap() {
        return checks.stream()
                .filter(check -> check.passes() >= 0.8 * last().passes())
                .mapToDouble(Check::gap)
                .max()
                .orElse(last().gap());
    }

    /**
     * Returns whether the step looks too long: the gap is half as high again as it has been, or the second half of the run
     * took less than a tenth off it.
     */
    boolean isUnstable() {
        double lowest = checks.stream().mapToDouble(Check::gap).min().orElseThrow();
        return last().gap() > 1.5 * lowest || last().gap() > 0.9 * firstHalf().finalGap();
    }

    /** Returns whether the gap has all but stopped falling, at a level that rounding does not explain. */
    boolean staysAway() {
        return finalGap() > ROUNDING && finalGap() >= 0.8 * firstHalf().finalGap();
    }

    /** Returns the checks up to half of the run's passes. */
    Curve firstHalf() {
        return new Curve(checks.stream()
                .filter(check -> check.equals(checks.get(0)) || check.passes() <= last().passes() / 2)
                .toList());
    }
}
