package io.appg.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.appg.bench.Bench.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The paper's problem, beside the peers. */
final class CovertypeRuns {
    static final String PROBLEM = "--l2 20 --intercept l2";
    private static final double OPTIMUM = 369737.9561171301;
    private static final double PAPER_TARGET = 372643;

    private CovertypeRuns() {}

    /** Takes turns, so that a slow minute of the machine hits every solver alike. */
    static Table solvers() {
        List<Sample> ours = new ArrayList<>();
        Map<String, List<Sample>> peers = new LinkedHashMap<>();
        for (int round = 0; round < 3; round++) {
            for (String peer : List.of("newton", "lbfgs", "sklearn")) {
                ours.add(train("").converged());
                peers.computeIfAbsent(peer, name -> new ArrayList<>()).add(Bench.peer(peer));
            }
        }
        double seconds = Bench.median(ours, "solveSeconds");
        Table table = new Table("Solver | Runs | Relative gap | Solve (s) | Times APPG's")
                .row("APPG | %d | %.0e at worst | %.2f | 1", ours.size(), worstGap(ours), seconds);
        Map<String, String> titles =
                Map.of("newton", "Newton, NumPy", "lbfgs", "L-BFGS, SciPy", "sklearn", "scikit-learn, newton-cg");
        peers.forEach((peer, runs) -> {
            double theirs = Bench.median(runs, "solveSeconds");
            table.row("%s | %d | 1e-06 | %.1f | %.1f", titles.get(peer), runs.size(), theirs, theirs / seconds);
        });
        return table;
    }

    static Table spark() {
        String line = Bench.run(
                        List.of("bash", Bench.SHARED.resolve("peers/spark/run").toString()))
                .lastLine();
        double theirs = Double.parseDouble(line.replaceAll(".*solve_seconds=(\\S+).*", "$1"));
        double ours = Bench.median(
                Bench.repeat(5, () -> Bench.train(Bench.covertype(), "--l2 20").converged()), "solveSeconds");
        return new Table("Solver, free intercept | Runs | Solve (s) | Times APPG's")
                .row("APPG | 5 | %.2f | 1", ours)
                .row("Spark MLlib | 1 | %.0f | %.0f", theirs, theirs / ours);
    }

    static Table kernel() throws RunnerException {
        Map<String, Double> millis = new HashMap<>();
        new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()
                .forEach(run -> millis.put(
                        run.getPrimaryResult().getLabel(),
                        run.getPrimaryResult().getScore()));
        double numpy = Bench.median(Bench.repeat(3, () -> Bench.peer("gradient")), "passMillis");
        double vector = millis.get("vectorGradient");
        double plain = millis.get("plainGradient");
        return new Table("Work on one thread | ms | Speed against NumPy")
                .row("Gradient, vector kernel | %.1f | %.1f", vector, numpy / vector)
                .row("Gradient, plain kernel | %.1f | %.1f", plain, numpy / plain)
                .row("Gradient, NumPy | %.1f | 1", numpy)
                .row("Sampled curvature, vector kernel | %.1f |", millis.get("vectorCurvature"));
    }

    static Table nodes() {
        Table table = new Table("Flags | Passes | Most passes | Checks | Relative gap at worst | Solve (s)");
        for (String flags : List.of("--nodes 2", "--nodes 8", "--nodes 24", "--nodes 8 --slow 0:20ms")) {
            List<Sample> runs =
                    Bench.repeat(5, () -> train("--partition by-label " + flags).converged());
            table.row(
                    "`%s` | %.0f | %.0f | %.0f | %.0e | %.2f",
                    flags,
                    Bench.median(runs, "passes"),
                    runs.stream().mapToDouble(run -> run.get("passes")).max().orElseThrow(),
                    Bench.median(runs, "checks"),
                    worstGap(runs),
                    Bench.median(runs, "solveSeconds"));
        }
        return table;
    }

    static Table plain() throws IOException {
        Table table = new Table("Nodes | Passes to 372,643 | Objective after 8,000 passes | Solve (s) | Resident (MB)");
        Path trace = Files.createTempFile("appg-benchmark", ".csv");
        for (int nodes : new int[] {1, 2, 6, 24}) {
            Sample run = train(
                    "--method appg --partition by-label --max-passes 8000 --nodes " + nodes + " --trace " + trace);
            table.row(
                    "%d | %,.0f | %,.0f | %.0f | %.0f",
                    nodes, passesToTarget(trace), run.get("objective"), run.get("solveSeconds"), run.peakMegabytes());
        }
        Files.delete(trace);
        return table;
    }

    /** The difference between a long and a short run leaves the start-up out. */
    static Table cores() {
        List<double[]> rates =
                Stream.generate(() -> new double[] {rate(1), rate(2)}).limit(3).toList();
        double one = Bench.median(rates, pair -> pair[0]);
        double two = Bench.median(rates, pair -> pair[1]);
        return new Table("Nodes | Passes a second | Speed-up")
                .row("1 | %.0f | 1", one)
                .row("2 | %.0f | %.2f", two, two / one);
    }

    private static double rate(int nodes) {
        String flags = "--method appg --nodes " + nodes + " --max-passes ";
        return 1000
                / (train(flags + 1400).get("solveSeconds") - train(flags + 400).get("solveSeconds"));
    }

    private static double passesToTarget(Path trace) throws IOException {
        try (CsvReader<NamedCsvRecord> checks = CsvReader.builder().ofNamedCsvRecord(trace)) {
            return checks.stream()
                    .filter(check -> Double.parseDouble(check.getField("objective")) < PAPER_TARGET)
                    .mapToDouble(check -> Double.parseDouble(check.getField("passes")))
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }

    private static Sample train(String flags) {
        return Bench.train(Bench.covertype(), (PROBLEM + " " + flags).trim());
    }

    private static double worstGap(List<Sample> runs) {
        return runs.stream()
                .mapToDouble(run -> Math.abs(run.get("objective") / OPTIMUM - 1))
                .max()
                .orElseThrow();
    }
}
