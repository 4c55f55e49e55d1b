package io.appg.data;

import static java.util.Objects.requireNonNull;

import io.appg.internal.Require;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a data file. Whatever is not set is detected. Immutable.
 *
 * <p>A column is given by its name or by its position, from 1. Error messages suggest command-line flags; each has the
 * method of the same name here, as {@code --label} has {@link #withLabel}.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(new Values());

    private final Values values;

    private ReadOptions(Values values) {
        this.values = values;
    }

    /** Returns options that detect everything, take the last column as the label and impute missing features. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Names the column to predict. */
    public ReadOptions withLabel(String column) {
        return with(v -> v.label = requireNonNull(column));
    }

    /** Names the column of row weights. A weight of 2 counts as the row written twice. */
    public ReadOptions withWeight(String column) {
        return with(v -> v.weight = requireNonNull(column));
    }

    /** Names the columns to leave out. A range of positions reads like {@code 2-5}. */
    public ReadOptions withIgnore(String... columns) {
        return with(v -> v.ignore = List.of(columns));
    }

    /** Names columns to read as text although they hold numbers, such as postcodes. */
    public ReadOptions withCategorical(String... columns) {
        return with(v -> v.categorical = List.of(columns));
    }

    /** Sets what happens to rows with missing cells. */
    public ReadOptions withMissing(Missing missing) {
        return with(v -> v.missing = requireNonNull(missing));
    }

    /** Replaces the words that mean a missing cell, such as {@code NA} and {@code ?}. An empty cell is always missing. */
    public ReadOptions withMissingValues(String... words) {
        return with(v -> v.missingValues = List.of(words));
    }

    /** Sets the kind of file. */
    public ReadOptions withFormat(Format format) {
        return with(v -> v.format = requireNonNull(format));
    }

    /** Sets the character between cells. A space stands for any run of spaces and tabs. */
    public ReadOptions withSeparator(char separator) {
        Require.that(
                separator != '\n' && separator != '\r' && !Character.isLetterOrDigit(separator),
                "The separator cannot be a letter, a digit or a line end.");
        return with(v -> v.separator = separator);
    }

    /** Sets the character that encloses cells. {@code '\0'} turns quoting off. */
    public ReadOptions withQuote(char quote) {
        Require.that(
                !Character.isWhitespace(quote) && !Character.isLetterOrDigit(quote),
                "The quote cannot be a letter, a digit or white space.");
        return with(v -> v.quote = quote);
    }

    /** Says whether the table's first row holds the columns' names. */
    public ReadOptions withHeader(boolean header) {
        return with(v -> v.header = header);
    }

    /** Sets the decimal mark: {@code '.'} or {@code ','}. The other one may then group thousands. */
    public ReadOptions withDecimal(char mark) {
        Require.that(mark == '.' || mark == ',', "The decimal mark must be a point or a comma.");
        return with(v -> v.decimal = mark);
    }

    /** Sets the text encoding. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(v -> v.encoding = requireNonNull(encoding));
    }

    /** Skips this many lines at the start of the file. */
    public ReadOptions withSkip(int lines) {
        Require.that(lines >= 0, "The number of lines to skip must be 0 or more, but is %d.", lines);
        return with(v -> v.skip = lines);
    }

    /** Returns the label column, if one was named. */
    public Optional<String> label() {
        return Optional.ofNullable(values.label);
    }

    /** Returns the column of row weights, if one was named. */
    public Optional<String> weight() {
        return Optional.ofNullable(values.weight);
    }

    /** Returns the columns to leave out. */
    public List<String> ignore() {
        return values.ignore;
    }

    /** Returns the columns to read as text. */
    public List<String> categorical() {
        return values.categorical;
    }

    /** Returns what happens to rows with missing cells. */
    public Missing missing() {
        return values.missing;
    }

    /** Returns the words that mean a missing cell, if the usual ones were replaced. */
    public Optional<List<String>> missingValues() {
        return Optional.ofNullable(values.missingValues);
    }

    /** Returns the kind of file. */
    public Format format() {
        return values.format;
    }

    /** Returns the separator, if one was set. */
    public Optional<Character> separator() {
        return Optional.ofNullable(values.separator);
    }

    /** Returns the quote character, if one was set. */
    public Optional<Character> quote() {
        return Optional.ofNullable(values.quote);
    }

    /** Returns whether there is a header, if that was said. */
    public Optional<Boolean> header() {
        return Optional.ofNullable(values.header);
    }

    /** Returns the decimal mark, if one was set. */
    public Optional<Character> decimal() {
        return Optional.ofNullable(values.decimal);
    }

    /** Returns the text encoding, if one was set. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(values.encoding);
    }

    /** Returns the number of lines to skip. */
    public int skip() {
        return values.skip;
    }

    private ReadOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new ReadOptions(copy);
    }

    private static final class Values {
        @Nullable
        String label;

        @Nullable
        String weight;

        List<String> ignore = List.of();
        List<String> categorical = List.of();
        Missing missing = Missing.IMPUTE;

        @Nullable
        List<String> missingValues;

        Format format = Format.AUTO;

        @Nullable
        Character separator;

        @Nullable
        Character quote;

        @Nullable
        Boolean header;

        @Nullable
        Character decimal;

        @Nullable
        Charset encoding;

        int skip;

        Values copy() {
            Values copy = new Values();
            copy.label = label;
            copy.weight = weight;
            copy.ignore = ignore;
            copy.categorical = categorical;
            copy.missing = missing;
            copy.missingValues = missingValues;
            copy.format = format;
            copy.separator = separator;
            copy.quote = quote;
            copy.header = header;
            copy.decimal = decimal;
            copy.encoding = encoding;
            copy.skip = skip;
            return copy;
        }
    }
}
