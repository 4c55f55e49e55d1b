package io.appg.actors;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import io.appg.actors.internal.Settings;
import io.appg.internal.Require;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a run saves its best point, and which saved point it goes on from. Immutable.
 *
 * <p>A checkpoint holds a point and no state of any node, so a run may resume with other nodes, another topology or
 * another method. A file that is damaged, or whose objective differs at the saved point, is refused with an {@link
 * IllegalArgumentException}.
 */
public final class Checkpoints {
    private final @Nullable Path file;
    private final Duration interval;
    private final @Nullable Path resume;

    private Checkpoints(@Nullable Path file, Duration interval, @Nullable Path resume) {
        this.file = file;
        this.interval = interval;
        this.resume = resume;
    }

    /** Returns the choice to save nothing and start afresh. */
    public static Checkpoints none() {
        return new Checkpoints(null, Duration.ofSeconds(10), null);
    }

    /** Reads {@code appg.checkpoint}, {@code appg.checkpoint-interval} and {@code appg.resume}. */
    public static Checkpoints from(Config config) {
        Settings settings = Settings.of(config);
        return new Checkpoints(
                settings.optional("checkpoint", Settings::path).orElse(null),
                settings.get("checkpoint-interval", Settings::duration),
                settings.optional("resume", Settings::path).orElse(null));
    }

    /** Saves to this file, atomically, at intervals and however the run ends. It may replace only a checkpoint. */
    public Checkpoints withFile(Path file) {
        return new Checkpoints(requireNonNull(file), interval, resume);
    }

    /** Saves this often, if there is a better point to save. The default is ten seconds. */
    public Checkpoints withInterval(Duration interval) {
        Require.positive("checkpoint interval", interval);
        return new Checkpoints(file, interval, resume);
    }

    /** Goes on from this checkpoint. The tolerance still refers to the problem's start; the budgets begin anew. */
    public Checkpoints withResume(Path checkpoint) {
        return new Checkpoints(file, interval, requireNonNull(checkpoint));
    }

    /** Returns the file to save to, if any. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns the time between saves. */
    public Duration interval() {
        return interval;
    }

    /** Returns the checkpoint to go on from, if any. */
    public Optional<Path> resume() {
        return Optional.ofNullable(resume);
    }
}
