package io.appg.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.appg.internal.Require;
import io.appg.internal.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names a config file. */
final class ConfigFlags {
    static final String FLAG = "--config";

    @Option(
            names = FLAG,
            paramLabel = "FILE",
            description = "A HOCON file with a default for any flag. Flags win over it.")
    private @Nullable Path file;

    /** Lays a flag's value, if it was given, over its key below {@code appg}. */
    static Config with(Config config, String key, @Nullable Object value) {
        return value == null
                ? config
                : ConfigFactory.parseMap(Map.of("appg." + key, value), "--" + key.substring(key.indexOf('.') + 1))
                        .withFallback(config);
    }

    /** Returns the file's settings, without defaults; none if there is no file. */
    Config read() {
        return file == null ? ConfigFactory.empty() : read(file);
    }

    static Config read(Path file) {
        Require.that(
                Files.isReadable(file) && !Files.isDirectory(file),
                "Cannot read the config file %s. Check its path.",
                file);
        try {
            Config config = ConfigFactory.parseFile(
                            file.toFile(),
                            ConfigParseOptions.defaults()
                                    .setSyntax(ConfigSyntax.CONF)
                                    .setAllowMissing(false))
                    .resolve();
            Require.that(
                    config.isEmpty() || config.hasPath("appg") || config.hasPath("pekko"),
                    "%s has no settings under 'appg'. Write them as appg { tolerance = 1e-8 }.",
                    file);
            return config;
        } catch (ConfigException unreadable) {
            throw new IllegalArgumentException(Text.printable(String.valueOf(unreadable.getMessage())), unreadable);
        }
    }
}
