package io.appg.internal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    /** Refuses a path that {@link #write} would fail on, so that no work is spent first. */
    public static void requireWritable(Path file) {
        try {
            Files.delete(Files.createFile(draftOf(target(file))));
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Replaces the file. A crash at any moment leaves either the old one or the new one. */
    public static void write(Path file, Content content) {
        try {
            Path target = target(file);
            Path draft = Files.createFile(draftOf(target));
            try {
                keepPermissions(target, draft);
                try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel));
                    content.writeTo(stream);
                    stream.flush();
                    channel.force(true);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Follows a link, since a move would replace the link itself. */
    private static Path target(Path file) throws IOException {
        Require.that(!Files.isDirectory(file), "%s is a folder. Name a file.", file);
        if (Files.exists(file)) {
            Require.that(Files.isRegularFile(file), "%s is a device or a pipe. Name a file.", file);
            Require.that(
                    Files.isWritable(file), "%s is read-only. Name another file, or change its permissions.", file);
            return file.toRealPath();
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Require.that(Files.isDirectory(folder), "There is no folder %s to write %s in. Create it first.", folder, file);
        return file;
    }

    private static void keepPermissions(Path old, Path draft) throws IOException {
        if (Files.exists(old) && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(old));
        }
    }

    private static Path draftOf(Path file) {
        return file.resolveSibling(".appg-" + UUID.randomUUID() + ".part");
    }

    private static UncheckedIOException failure(Path file, IOException cause) {
        String reason =
                cause instanceof java.nio.file.AccessDeniedException ? "permission is denied" : cause.getMessage();
        return new UncheckedIOException("Cannot write " + file + ": " + reason + ". Choose another place.", cause);
    }
}
