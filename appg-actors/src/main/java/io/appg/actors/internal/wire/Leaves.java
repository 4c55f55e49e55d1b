package io.appg.actors.internal.wire;

import io.appg.internal.math.Curvature;
import java.time.Duration;
import java.util.Map;

/** The forms of the types that hold no others. */
final class Leaves {
    private static final Form INT = Form.of(
            "int",
            Integer.class,
            (sink, value) -> sink.integer(value),
            source -> source.integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
    private static final Form LONG = Form.of("long", Long.class, Sink::integer, Source::integer);
    private static final Form DOUBLE = Form.of("double", Double.class, Sink::real, Source::real);

    static final Map<Class<?>, Form> FORMS = Map.ofEntries(
            Map.entry(int.class, INT),
            Map.entry(Integer.class, INT),
            Map.entry(long.class, LONG),
            Map.entry(Long.class, LONG),
            Map.entry(double.class, DOUBLE),
            Map.entry(Double.class, DOUBLE),
            Map.entry(boolean.class, Form.of("flag", Boolean.class, Leaves::writeFlag, Leaves::readFlag)),
            Map.entry(String.class, Form.of("text", String.class, Sink::text, Source::text)),
            Map.entry(double[].class, Form.of("vector", double[].class, Leaves::writeVector, Leaves::readVector)),
            Map.entry(Curvature.class, Form.of("matrix", Curvature.class, Leaves::writeMatrix, Leaves::readMatrix)),
            Map.entry(
                    Duration.class,
                    Form.of(
                            "nanos",
                            Duration.class,
                            (sink, time) -> sink.integer(time.toNanos()),
                            source -> Duration.ofNanos(source.integer()))),
            // An exception stays where it was thrown: to rebuild it, the sender would have to name its class.
            Map.entry(Throwable.class, new Form("nothing", (sink, thrown) -> {}, source -> null)));

    private Leaves() {}

    static void writeFlag(Sink sink, boolean flag) {
        sink.integer(flag ? 1 : 0);
    }

    static boolean readFlag(Source source) {
        return source.integer(0, 1) == 1;
    }

    private static void writeVector(Sink sink, double[] vector) {
        sink.integer(vector.length);
        sink.reals(vector, 0, vector.length);
    }

    private static double[] readVector(Source source) {
        double[] vector = new double[source.count(Double.BYTES)];
        source.reals(vector, 0, vector.length);
        return vector;
    }

    /** A dense matrix is symmetric, so its lower triangle is enough. */
    private static void writeMatrix(Sink sink, Curvature matrix) {
        writeFlag(sink, matrix.bound());
        boolean dense = matrix.values().length >= 2L * matrix.dimension();
        sink.integer(matrix.dimension());
        writeFlag(sink, dense);
        if (!dense) {
            writeVector(sink, matrix.values());
            return;
        }
        for (int row = 0; row < matrix.dimension(); row++) {
            sink.reals(matrix.values(), row * matrix.dimension(), row + 1);
        }
    }

    private static Curvature readMatrix(Source source) {
        boolean bound = readFlag(source);
        int dimension = source.integer(1, Integer.MAX_VALUE);
        return new Curvature(
                dimension, readFlag(source) ? readDense(source, dimension) : readThin(source, dimension), bound);
    }

    /** Reads a diagonal, and perhaps a border shorter than it. */
    private static double[] readThin(Source source, int dimension) {
        double[] values = readVector(source);
        if (values.length < dimension || values.length >= 2L * dimension) {
            throw new MalformedException("a matrix has the wrong size");
        }
        return values;
    }

    private static double[] readDense(Source source, int dimension) {
        if ((long) dimension * dimension > Integer.MAX_VALUE) {
            throw new MalformedException("a matrix is too large");
        }
        source.having(Double.BYTES * (dimension * (dimension + 1L) / 2));
        double[] values = new double[dimension * dimension];
        for (int row = 0; row < dimension; row++) {
            source.reals(values, row * dimension, row + 1);
            for (int column = 0; column < row; column++) {
                values[column * dimension + row] = values[row * dimension + column];
            }
        }
        return values;
    }
}
