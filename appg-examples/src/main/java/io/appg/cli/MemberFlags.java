package io.appg.cli;

import com.typesafe.config.Config;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give this JVM its threads and its place in a cluster. */
final class MemberFlags {
    @Option(
            names = "--cores",
            paramLabel = "N",
            description = "The threads for this JVM's nodes (default: all processors).")
    private @Nullable Integer cores;

    @Option(
            names = "--bind",
            paramLabel = "HOST:PORT",
            description =
                    "Where this member listens. Beyond loopback it needs TLS (default: 127.0.0.1:25520, or any free port with --join).")
    private @Nullable String bind;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "Where the others reach this member (default: as --bind).")
    private @Nullable String advertise;

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            split = ",",
            hideParamSyntax = true,
            description = "The member that founds the cluster. Give every member the same (default: this one).")
    private @Nullable List<String> join;

    Config over(Config file) {
        Config config = ConfigFlags.with(file, "cores", cores);
        config = ConfigFlags.with(config, "cluster.bind", bind);
        config = ConfigFlags.with(config, "cluster.advertise", advertise);
        return ConfigFlags.with(config, "cluster.join", join);
    }
}
