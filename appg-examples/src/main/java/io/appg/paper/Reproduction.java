package io.appg.paper;

import io.appg.data.Dataset;
import io.appg.internal.AtomicFile;
import io.appg.internal.Require;
import io.appg.internal.Text;
import io.appg.report.OutputFile;
import io.appg.report.Plot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs section VII of the paper and writes its report. */
public final class Reproduction {
    private final Path folder;
    private final Path resultsFile;
    private final Scale scale;
    private final int cores;
    private final Consumer<String> progress;

    /**
     * Prepares a reproduction.
     *
     * @param cores runs of up to this many nodes use real actors
     * @param progress is told each step in a line
     */
    public Reproduction(Path folder, boolean quick, int cores, Consumer<String> progress) {
        this(folder, quick ? Scale.QUICK : Scale.FULL, cores, progress);
    }

    Reproduction(Path folder, Scale scale, int cores, Consumer<String> progress) {
        Require.that(
                cores >= 1 && cores <= Actors.CORES,
                "--cores must be from 1 to %d, the processors of this machine, but is %d.",
                Actors.CORES,
                cores);
        this.folder = folder;
        this.resultsFile = folder.resolve("results.json");
        this.scale = scale;
        this.cores = cores;
        this.progress = progress;
    }

    /** Carries out every run that the folder does not hold yet, writes the report, and returns a line for each claim. */
    public List<String> run(Path dataFile) {
        Require.that(!Files.exists(folder) || Files.isDirectory(folder), "%s is a file. Give --out a folder.", folder);
        Optional<Results> earlier =
                Files.exists(resultsFile) ? Optional.of(ResultsFile.read(resultsFile)) : Optional.empty();
        progress.accept("Reading " + Text.printable(dataFile.toString()));
        Dataset data = Dataset.read(dataFile);
        Workload all = Workload.of(data);
        earlier.ifPresent(results -> requireSameKind(results, data));
        createFolder();
        Results results = earlier.orElseGet(() -> start(dataFile, data, all));

        results.costs().warning().ifPresent(progress);
        Laboratory laboratory = new Laboratory(scale, results.costs(), all, all.sample(scale.sampleRows()));
        List<Setup> agenda = results.agenda().all();
        long finished = agenda.stream().filter(results::has).count();
        if (finished > 0) {
            progress.accept(Text.format("Skipping %d of %d runs, which are finished", finished, agenda.size()));
        }
        for (Setup setup : agenda) {
            if (!results.has(setup)) {
                progress.accept(Text.format("[%d/%d] %s", ++finished, agenda.size(), setup.describe()));
                results = results.with(laboratory.measure(setup));
                ResultsFile.write(resultsFile, results, List.of());
            }
        }
        return publish(results, folder);
    }

    static List<String> publish(Results results, Path folder) {
        List<Claim> claims = Claims.of(results);
        List<Figure> figures = Figures.of(results);
        ResultsFile.write(folder.resolve("results.json"), results, claims);
        for (Figure figure : figures) {
            for (int index = 0; index < figure.plots().size(); index++) {
                String name = "figure-" + figure.number() + (char) ('a' + index);
                Plot plot = figure.plots().get(index);
                OutputFile.write(folder.resolve(name + ".csv"), plot.csv());
                plot.svg().ifPresent(svg -> OutputFile.write(folder.resolve(name + ".svg"), svg + "\n"));
            }
        }
        OutputFile.write(folder.resolve("report.html"), PaperPage.of(results, claims, figures));
        return claims.stream()
                .map(claim -> Text.format("%-15s %s", claim.verdict(), claim.statement()))
                .toList();
    }

    private Results start(Path dataFile, Dataset data, Workload all) {
        progress.accept("Measuring the cost model. Keep the machine idle until the simulated runs begin");
        Results.Source source = new Results.Source(
                String.valueOf(dataFile.getFileName()),
                data.checksum(),
                data.rows(),
                data.features(),
                all.optimum().objective());
        CostModel costs = Calibration.measure(all, Duration.ofMillis(scale.calibrationMillis()));
        Results results = new Results(source, scale, cores, machine(), costs, List.of());
        ResultsFile.write(resultsFile, results, List.of());
        return results;
    }

    private static String machine() {
        return Text.format(
                "%d processors, %s %s, Java %s",
                Actors.CORES,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.version"));
    }

    private void requireSameKind(Results earlier, Dataset data) {
        String problem = "%s holds runs %s. Choose another --out, or delete that file to start afresh.";
        Require.that(earlier.data().checksum().equals(data.checksum()), problem, resultsFile, "on other data");
        Require.that(
                earlier.scale().equals(scale),
                problem,
                resultsFile,
                earlier.scale().quick() == scale.quick()
                        ? "of another size"
                        : scale.quick() ? "made without --quick" : "made with --quick");
        Require.that(earlier.cores() == cores, problem, resultsFile, "made with --cores " + earlier.cores());
        Require.that(
                earlier.machine().equals(machine())
                        || earlier.agenda().all().stream().filter(Setup::real).allMatch(earlier::has),
                problem,
                resultsFile,
                "timed on another machine (" + Text.printable(earlier.machine()) + "), and some timings are missing");
    }

    private void createFolder() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not create the folder " + folder + ". Choose another --out.", e);
        }
        AtomicFile.requireWritable(folder.resolve("report.html"));
    }
}
