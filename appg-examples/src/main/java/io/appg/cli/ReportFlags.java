package io.appg.cli;

import io.appg.Method;
import io.appg.Options;
import io.appg.Result;
import io.appg.internal.AtomicFile;
import io.appg.internal.Require;
import io.appg.report.OutputFile;
import io.appg.report.RunPage;
import io.appg.report.Trace;
import io.appg.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that record a run: call {@link #check}, solve with {@link #observe}, and then {@link #write}. */
final class ReportFlags {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page with plots of the run: objective, gradient norm, disagreement, activations.")
    private @Nullable Path report;

    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write the figures of every check.")
    private @Nullable Path traceFile;

    private final Trace trace = new Trace();
    private Method method = Method.AUTO;

    /** Refuses paths that cannot be written, or that would overwrite each other or another file of the run. */
    void check(List<Path> otherFiles) {
        List<Path> taken = new ArrayList<>(otherFiles);
        for (Path file : Stream.of(report, traceFile).filter(Objects::nonNull).toList()) {
            AtomicFile.requireWritable(file);
            Require.that(
                    taken.stream().noneMatch(other -> isSame(file, other)),
                    "%s is named twice and would be overwritten. Give --report and --trace files of their own.",
                    file);
            taken.add(file);
        }
    }

    /** Returns options whose listener also keeps the trace. */
    Options observe(Options options) {
        method = options.method();
        return report == null && traceFile == null ? options : options.withListener(trace.andThen(options.listener()));
    }

    void write(Result result, Topology topology, String title) {
        trace.end(result);
        if (traceFile != null) {
            OutputFile.write(traceFile, trace.csv(topology.nodes()));
        }
        if (report != null) {
            OutputFile.write(report, RunPage.of(title + ", method " + method.label(), trace, result, topology));
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException notThereYet) {
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }
}
