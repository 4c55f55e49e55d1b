package io.appg.actors.internal.wire;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How values of one type are written and read.
 *
 * @param layout the same in words, which a test holds against the layout of this wire version
 */
record Form(String layout, BiConsumer<Sink, @Nullable Object> writer, Function<Source, @Nullable Object> reader) {
    static <T> Form of(String layout, Class<T> type, BiConsumer<Sink, T> writer, Function<Source, T> reader) {
        return new Form(layout, (sink, value) -> writer.accept(sink, type.cast(requireNonNull(value))), reader::apply);
    }

    void write(Sink sink, @Nullable Object value) {
        writer.accept(sink, value);
    }

    @Nullable
    Object read(Source source) {
        return reader.apply(source);
    }
}
