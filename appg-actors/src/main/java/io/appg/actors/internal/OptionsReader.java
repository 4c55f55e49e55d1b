package io.appg.actors.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.appg.Averaging;
import io.appg.Method;
import io.appg.Options;
import io.appg.internal.Require;
import io.appg.internal.Text;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns settings into {@link Options}. */
public final class OptionsReader {
    private static final Pattern SLOWDOWN = Pattern.compile("(\\d{1,9}):(.+)");

    private final Settings settings;
    private Options options = Options.defaults();

    private OptionsReader(Settings settings) {
        this.settings = settings;
    }

    public static Options read(Settings settings) {
        return new OptionsReader(settings).read();
    }

    private Options read() {
        apply("method", (config, path) -> options.withMethod(choice(Method.class, config.getString(path))));
        apply("step", (config, path) -> options.withSteps(numbers(config, path)));
        apply("averaging", (config, path) -> options.withAveraging(choice(Averaging.class, config.getString(path))));
        apply("tolerance", (config, path) -> options.withTolerance(config.getDouble(path)));
        apply("absolute-tolerance", (config, path) -> options.withAbsoluteTolerance(config.getDouble(path)));
        apply("local-stop", (config, path) -> options.withLocalStop(config.getDouble(path)));
        apply("max-passes", (config, path) -> options.withMaxPasses(config.getLong(path)));
        apply("max-time", (config, path) -> options.withMaxTime(config.getDuration(path)));
        apply("slow", (config, path) -> withSlowdowns(Settings.strings(config, path)));
        return options;
    }

    private void apply(String key, BiFunction<Config, String, Options> change) {
        options = settings.optional(key, change).orElse(options);
    }

    private Options withSlowdowns(List<String> slowdowns) {
        Options slowed = options;
        for (String slowdown : slowdowns) {
            Matcher parts = SLOWDOWN.matcher(slowdown);
            Require.that(
                    parts.matches(), "Write a node and a pause, such as \"0:20ms\", not %s.", Text.quote(slowdown));
            Duration pause = ConfigFactory.parseMap(Map.of("pause", parts.group(2)), "appg.slow")
                    .getDuration("pause");
            slowed = slowed.withSlowdown(Integer.parseInt(parts.group(1)), pause);
        }
        return slowed;
    }

    private static double[] numbers(Config config, String path) {
        return config.getAnyRef(path) instanceof List<?>
                ? config.getDoubleList(path).stream().mapToDouble(step -> step).toArray()
                : new double[] {config.getDouble(path)};
    }

    private static <E extends Enum<E>> E choice(Class<E> type, String name) {
        Map<String, E> choices = new LinkedHashMap<>();
        EnumSet.allOf(type)
                .forEach(one -> choices.put(one.name().toLowerCase(Locale.ROOT).replace('_', '-'), one));
        E chosen = choices.get(name.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new IllegalArgumentException(
                    "Choose one of " + String.join(", ", choices.keySet()) + ", not " + Text.quote(name) + ".");
        }
        return chosen;
    }
}
