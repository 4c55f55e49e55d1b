package io.appg.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.appg.linear.LinearProblem;
import io.appg.linear.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What would not fit is refused, with no OutOfMemoryError. That takes a JVM with a small heap. */
class SmallHeapTest {
    @Test
    void whatWouldNotFitIsRefused(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }

        assertThat(Files.readString(log))
                .doesNotContain("OutOfMemoryError")
                .containsSubsequence(
                        "the rows up to here would need",
                        "the categories up to here would need",
                        "300,001 columns would need",
                        "A model of 9,000,001 parameters",
                        "its first part alone would need");
    }

    static final class Child {
        public static void main(String[] arguments) throws IOException {
            Path json = Files.writeString(
                    Path.of(arguments[0], "big.json"), "{\"a\": [" + "{\"k\":1},".repeat(1_000_000) + "1]}");
            printRefusal(() -> readEndless(row -> "1.1,2.3,3.7,4.9,5.1," + row % 2 + "\n"));
            printRefusal(() -> readEndless(row -> "user" + row + "," + row % 2 + "\n"));
            printRefusal(() -> Texts.read(("1,".repeat(300_000) + "0\n").repeat(3)));
            printRefusal(() -> LinearProblem.of(Texts.read("1 9000000:1\n0 1:1\n")));
            printRefusal(() -> Model.load(json));
        }

        @SuppressWarnings("InputStreamSlowMultibyteRead")
        private static void readEndless(IntFunction<String> row) {
            Dataset.read(
                    new InputStream() {
                        private int next;
                        private InputStream line = InputStream.nullInputStream();

                        @Override
                        public int read() throws IOException {
                            if (line.available() == 0) {
                                line = new ByteArrayInputStream(
                                        row.apply(next++).getBytes(StandardCharsets.UTF_8));
                            }
                            return line.read();
                        }
                    },
                    ReadOptions.defaults());
        }

        private static void printRefusal(Runnable work) {
            try {
                work.run();
            } catch (IllegalArgumentException refusal) {
                System.out.println(refusal.getMessage());
            }
        }

        private Child() {}
    }
}
