package io.appg.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the real data and the baselines, which are kept outside the repository. */
public final class Shared {
    private Shared() {}

    /** Returns the file. If it is absent the test is skipped, or fails where {@code appg.shared.required} is set. */
    public static Path file(String name) {
        Path file = Path.of(System.getProperty("appg.shared", "../shared"))
                .resolve(name)
                .normalize();
        String absence = "This test needs " + file + ". Name the folder with -Dappg.shared=DIR.";
        if (Boolean.getBoolean("appg.shared.required")) {
            assertThat(file).as(absence).exists();
        }
        Assumptions.assumeTrue(Files.exists(file), absence);
        return file;
    }
}
