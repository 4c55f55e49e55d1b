package io.appg.internal.read;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.appg.internal.Text;
import io.appg.internal.data.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;

/** Steps through records of trimmed cells, skipping blank ones, without making a String of each cell. */
final class Records {
    private final String name;
    private final Dialect dialect;
    private final int linesAbove;
    private final Watched reader;
    private final Iterator<Boolean> parsed;
    private char[] chars = new char[1024];
    /** Cell i lies from {@code bounds[i]} up to {@code bounds[i + 1]}. */
    private int[] bounds = new int[256];

    private int size;
    private long line;
    private boolean endsQuoted;
    private long lastQuotedLine;

    /** A lenient reader puts up with broken quotes, as it must while the dialect is only a guess. */
    Records(Reader text, Head head, Dialect dialect, boolean lenient) {
        this.name = head.name;
        this.dialect = dialect;
        this.linesAbove = head.skipped;
        this.reader = new Watched(text, dialect.spaced(), lenient);
        this.parsed = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .quoteCharacter(dialect.quote())
                .trimWhitespacesAroundQuotes(dialect.paddedQuotes() && !lenient)
                .allowExtraCharsAfterClosingQuote(lenient)
                .maxBufferSize(Limits.LINE_LENGTH)
                .build(new Cells(), reader)
                .iterator();
    }

    boolean next() {
        try {
            while (parsed.hasNext()) {
                boolean blank = parsed.next();
                lastQuotedLine = endsQuoted ? line : 0;
                if (!blank) {
                    return true;
                }
            }
        } catch (CsvParseException broken) {
            throw explain(broken.getCause() == null ? broken : broken.getCause());
        } catch (UncheckedIOException unreadable) {
            throw Source.unreadable(name, requireNonNull(unreadable.getCause()));
        }
        if (lastQuotedLine > 0 && !reader.lenient && reader.lastVisible != dialect.quote()) {
            throw new IllegalArgumentException(
                    name + ", line " + lastQuotedLine + ": a quote is never closed. Close it, or use --quote none.");
        }
        return false;
    }

    private RuntimeException explain(Throwable cause) {
        if (cause instanceof IllegalArgumentException ours) {
            return ours;
        }
        if (String.valueOf(cause.getMessage()).contains("buffer size")) {
            return tooLong(place());
        }
        return new IllegalArgumentException(
                place() + ", column " + (size + 1) + ": text follows a closing quote. Write a quote inside a cell"
                        + " twice, or use --quote none.",
                cause);
    }

    static IllegalArgumentException tooLong(String place) {
        return new IllegalArgumentException(Text.format(
                "%s: the line passes the limit of %,d characters. Check the line ends, and that quotes are closed.",
                place, Limits.LINE_LENGTH));
    }

    int size() {
        return size;
    }

    long line() {
        return line;
    }

    String place() {
        return name + ", line " + line;
    }

    char[] chars() {
        return chars;
    }

    int start(int cell) {
        return bounds[cell];
    }

    int end(int cell) {
        return bounds[cell + 1];
    }

    boolean isComment(int cell) {
        return end(cell) > start(cell) && chars[start(cell)] == '#';
    }

    /** Returns the cell, even if it could not be decoded. */
    String rawText(int cell) {
        return new String(chars, start(cell), end(cell) - start(cell));
    }

    String text(int cell) {
        return decoded(rawText(cell), line, cell);
    }

    String decoded(String text, long atLine, int cell) {
        if (text.indexOf(Decoder.UNDECODABLE) >= 0) {
            throw new IllegalArgumentException(Text.format(
                    "%s, line %d, column %d: the bytes do not fit the text's encoding. Name it with --encoding, or"
                            + " save the file as UTF-8.",
                    name, atLine, cell + 1));
        }
        return text;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /** Collects a record's cells, and answers whether it is blank. */
    private final class Cells extends CsvCallbackHandler<Boolean> {
        private final boolean spaced = dialect.spaced();

        @Override
        protected void beginRecord(long startingLine) {
            line = startingLine + linesAbove;
            size = 0;
            endsQuoted = false;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            int from = offset;
            int to = offset + length;
            while (from < to && isPadding(buffer[from])) {
                from++;
            }
            while (from < to && isPadding(buffer[to - 1])) {
                to--;
            }
            endsQuoted = quoted;
            if (spaced && from == to && !quoted) {
                return;
            }
            int end = bounds[size];
            if (size + 1 == bounds.length || end + to - from > chars.length) {
                grow(end + to - from);
            }
            if (to - from == 1) {
                chars[end] = buffer[from];
            } else {
                System.arraycopy(buffer, from, chars, end, to - from);
            }
            bounds[++size] = end + to - from;
        }

        private void grow(int length) {
            if (length + size > Limits.LINE_LENGTH) {
                throw tooLong(place());
            }
            if (size + 1 == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * bounds.length);
            }
            if (length > chars.length) {
                chars = Arrays.copyOf(chars, Math.min(2 * length, Limits.LINE_LENGTH));
            }
        }

        @Override
        protected Boolean buildRecord() {
            return bounds[size] == 0;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        /** The same for every record: the callers count cells themselves, and word the error. */
        @Override
        protected int getFieldCount() {
            return 1;
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}
    }

    /** Turns tabs into spaces on request, and notes the last character: the parser accepts a quote left open. */
    private static final class Watched extends FilterReader {
        private final boolean tabsAreSpaces;
        private final boolean lenient;
        private char lastVisible;

        Watched(Reader text, boolean tabsAreSpaces, boolean lenient) {
            super(text);
            this.tabsAreSpaces = tabsAreSpaces;
            this.lenient = lenient;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            for (int i = offset; tabsAreSpaces && i < offset + count; i++) {
                buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            for (int i = offset + count - 1; i >= offset; i--) {
                if (buffer[i] > ' ') {
                    lastVisible = buffer[i];
                    break;
                }
            }
            return count;
        }
    }
}
