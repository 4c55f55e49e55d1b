package io.appg.internal.kernel;

/**
 * The innermost loops, over the rows of one block. Dense columns are taken {@value #COLUMNS} at a time against
 * {@value #OUTPUTS} outputs, so that each loaded number is used several times.
 */
public interface Loops {
    int COLUMNS = 4;
    int OUTPUTS = 2;
    int TILE = COLUMNS * OUTPUTS;

    /** Returns the Vector API's loops where the JVM has that module and the processor suits it, else plain ones. */
    static Loops best() {

        try {
            Class<?> loops = Class.forName(Loops.class.getPackageName() + ".VectorLoops");
            return (Loops) loops.getDeclaredMethod("ifFast").invoke(null);
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return plain();
        }
    }

    static Loops plain() {
        return new PlainLoops();
    }

    /** Returns how many partial sums {@link #addProducts} keeps of each product. */
    int lanes();

    /**
     * Adds the weighted columns of a tile to two outputs' scores.
     *
     * @param from where the tile's first column starts
     * @param last where the block's last column starts; a tile that runs past it repeats that column
     * @param stride the length of a column
     * @param weights from {@code at} on, the first output's weights and then the second's
     */
    void addScores(
            double[] dense, int from, int last, int stride, double[] weights, int at, double[] first, double[] second);

    /** Adds each column's product with each of two outputs' residuals to partial sums, ordered as the weights are. */
    void addProducts(
            double[] dense, int from, int last, int stride, double[] first, double[] second, double[] sums, int at);

    /** Replaces each score with exp(score − top), and adds that to its row's total. */
    void exponentiate(double[] scores, double[] tops, double[] totals, int count);

    /** Writes one sparse row's score for each output. The arrays have {@link Block#LANES} entries to spare. */
    void sparseScores(int[] indices, double[] values, int from, int to, double[] x, int outputs, double[] scores);

    /** Adds one sparse row times its residuals, of which the spare ones are zero, to the gradient. */
    void sparseGradient(
            int[] indices, double[] values, int from, int to, double[] residuals, int outputs, double[] gradient);
}
