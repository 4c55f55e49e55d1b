package io.appg.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import io.appg.actors.internal.Settings;
import io.appg.internal.Require;
import io.appg.internal.Spelling;
import io.appg.internal.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives the flag {@code --x} the value of {@code appg.train.x} or {@code appg.cluster.x} in the config file, and DATA
 * that of {@code appg.train.data}. The solver's own keys are left to the library.
 */
final class ConfigDefaults implements CommandLine.IDefaultValueProvider {
    private static final String TRAIN = "appg.train";
    private @Nullable Config config;

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        CommandSpec command = argument.command();
        OptionSpec flag = command == null ? null : command.findOption(ConfigFlags.FLAG);
        Path file = flag == null ? null : flag.getValue();
        if (command == null || file == null) {
            return null;
        }
        try {
            if (config == null) {
                config = checked(ConfigFlags.read(file), command);
            }
            for (String path : List.of(TRAIN + "." + keyOf(argument), "appg.cluster." + keyOf(argument))) {
                if (config.hasPath(path) && !(config.getAnyRef(path) instanceof Map<?, ?>)) {
                    return String.join(",", Settings.strings(config, path));
                }
            }
            return null;
        } catch (IllegalArgumentException | ConfigException unusable) {
            // picocli swallows what a provider throws, so the command reports this when it reads the file itself.
            return null;
        }
    }

    /** Refuses a key under {@code appg.train} that no flag of {@code train} has. */
    static Config checked(Config config, CommandSpec command) {
        if (!config.hasPath(TRAIN)) {
            return config;
        }
        Require.that(
                config.getAnyRef(TRAIN) instanceof Map<?, ?>,
                "%s must be a section, such as train { l2 = 20 }.",
                TRAIN);
        CommandLine train = requireNonNull(command.root().subcommands().get("train"));
        List<String> known = train.getCommandSpec().args().stream()
                .map(ConfigDefaults::keyOf)
                .toList();
        config.getObject(TRAIN).forEach((key, value) -> {
            String place = value.origin().description();
            Require.that(
                    known.contains(key),
                    "%s: There is no setting %s.%s. %s",
                    place,
                    TRAIN,
                    Text.printable(key),
                    Spelling.nearest(key, known)
                            .map(name -> "Did you mean " + name + "?")
                            .orElse("See appg train --help."));
            Require.that(
                    !(value.unwrapped() instanceof Map<?, ?>),
                    "%s: %s.%s takes a value or a list, as its flag does, and not a section.",
                    place,
                    TRAIN,
                    key);
        });
        return config;
    }

    private static String keyOf(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? option.longestName().replaceFirst("^-+", "")
                : argument.paramLabel().toLowerCase(Locale.ROOT);
    }
}
