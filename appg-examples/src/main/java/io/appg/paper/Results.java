package io.appg.paper;

import io.appg.paper.Curve.Check;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that was measured. The report is a function of this alone.
 *
 * @param cores runs of up to this many nodes are real
 */
record Results(Source data, Scale scale, int cores, String machine, CostModel costs, List<Measurement> runs) {
    /**
     * The data.
     *
     * @param checksum the file's SHA-256
     * @param optimum f* on all rows
     */
    record Source(String name, String checksum, int rows, int features, double optimum) {}

    Agenda agenda() {
        return new Agenda(scale, cores);
    }

    Results with(Measurement run) {
        return new Results(
                data,
                scale,
                cores,
                machine,
                costs,
                Stream.concat(runs.stream(), Stream.of(run)).toList());
    }

    boolean has(Setup setup) {
        return runs.stream().anyMatch(run -> run.setup().equals(setup));
    }

    Curve curve(Setup setup) {
        return run(setup).curve();
    }

    Measurement run(Setup setup) {
        return runs.stream()
                .filter(run -> run.setup().equals(setup))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the time to the goal, which is infinite for a run that never got there. */
    double seconds(Setup setup) {
        return atGoal(setup).map(Check::seconds).orElse(Double.POSITIVE_INFINITY);
    }

    double passes(Setup setup) {
        return atGoal(setup).map(Check::passes).orElse(Double.POSITIVE_INFINITY);
    }

    double secondsAPass(Setup setup) {
        Check last = curve(setup).last();
        return last.seconds() / last.passes();
    }

    /** Returns T₁ / Tₙ, or NaN if either run missed the goal. */
    double speedUp(Setup setup) {
        double one = seconds(agenda().baseline(setup));
        double many = seconds(setup);
        return Double.isFinite(one + many) ? one / many : Double.NaN;
    }

    private Optional<Check> atGoal(Setup setup) {
        return curve(setup).reaching(scale.goalOf(setup).gap());
    }
}
