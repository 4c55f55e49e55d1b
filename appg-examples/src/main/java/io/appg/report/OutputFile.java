package io.appg.report;

import static java.util.Objects.requireNonNull;

import io.appg.internal.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a text file whole or not at all. */
public final class OutputFile {
    private OutputFile() {}

    /** Refuses a path that {@link #write} would fail on, so that no work is spent first. */
    public static void requireWritable(Path file) {
        Require.that(!Files.isDirectory(file), "%s is a folder. Name a file.", file);
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Require.that(Files.isDirectory(folder), "There is no folder %s to write %s in. Create it first.", folder, file);
        Require.that(
                Files.isWritable(Files.exists(file) ? file : folder),
                "%s cannot be written. Choose another place, or change its permissions.",
                file);
    }

    /** Replaces the file. An interruption leaves what was there before. */
    public static void write(Path file, String text) {
        try {
            if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
                // A move would replace the link or the pipe itself.
                Files.writeString(file, text);
                return;
            }
            Path draft = file.resolveSibling(".appg-" + UUID.randomUUID() + ".part");
            try {
                Files.writeString(draft, text);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write " + file + ": " + e.getMessage(), e);
        }
    }
}
