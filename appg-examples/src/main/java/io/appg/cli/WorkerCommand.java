package io.appg.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import io.appg.actors.Member;
import io.appg.internal.Require;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Hosts other members' nodes until it is told to stop. */
@Command(
        name = "worker",
        description =
                "Joins a cluster, and hosts the nodes of one run after another. Ctrl-C hands its nodes over and leaves.",
        footer = {
            "%nExamples:",
            "  appg worker --bind 127.0.0.1:25521 --join 127.0.0.1:25520",
            "  appg worker --bind 127.0.0.1:25522 --join 127.0.0.1:25520 --data own-rows.csv",
            "  appg worker --config worker.conf"
        })
final class WorkerCommand implements Callable<Integer> {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            description =
                    "Private rows, which stay on this member. Without it, the member reads the file that train names.")
    private @Nullable Path data;

    @Option(
            names = "--attached",
            hidden = true,
            description = "Leaves once standard input ends, as it does when the parent dies.")
    private boolean attached;

    @Mixin
    private final MemberFlags place = new MemberFlags();

    @Mixin
    private final ConfigFlags configFile = new ConfigFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    @SuppressWarnings("try")
    public Integer call() {
        CommandSpec command = requireNonNull(spec);
        Config config = place.over(ConfigDefaults.checked(configFile.read(), command));
        Require.that(
                data == null || (Files.isRegularFile(data) && Files.isReadable(data)),
                "Cannot read the --data file %s. Check its path; it is read for each run, so it cannot be a pipe.",
                String.valueOf(data));
        Consumer<String> user = command.commandLine().getErr()::println;
        CompletableFuture<Boolean> leave = new CompletableFuture<>();
        if (attached) {
            onEndOfInput(() -> leave.complete(true));
        }
        Member.Builder builder = Member.builder()
                .withFactory(LinearFactory.NAME, new LinearFactory(data, user))
                .withListener(user);
        try (Interruption interruption = new Interruption(() -> leave.complete(true));
                Member member = builder.start(config)) {
            LinearFactory.warmUp();
            leave.join();
            user.accept("Leaving the cluster.");
        }
        return 0;
    }

    private static void onEndOfInput(Runnable action) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException closed) {
                        // As good as its end.
                    }
                    action.run();
                },
                "parent-watch");
        watcher.setDaemon(true);
        watcher.start();
    }
}
