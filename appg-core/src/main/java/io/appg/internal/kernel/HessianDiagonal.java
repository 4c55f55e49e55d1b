package io.appg.internal.kernel;

/** Sums the diagonal of the Hessian of the rows' losses, exactly. */
final class HessianDiagonal {
    private HessianDiagonal() {}

    /** Returns the diagonal at the point that {@code sweep} was moved to. */
    static double[] of(Layout layout, Shape shape, Sweep sweep) {
        int outputs = shape.outputs();
        double[] diagonal = new double[shape.dimension()];
        double[] curvatures = new double[Block.MOST_ROWS];
        for (Group group : layout.groups()) {
            sweep.enter(group);
            for (Block block : group.blocks) {
                sweep.score(block);
                sweep.losses.toProbabilities(block);
                for (int output = 0; output < outputs; output++) {
                    sweep.losses.curvature(block, output, output, curvatures);
                    double total = weightedSquares(block, 0, curvatures);
                    for (int i = 0; i < group.sharedColumns.length; i++) {
                        diagonal[group.sharedColumns[i] * outputs + output] +=
                                group.sharedValues[i] * group.sharedValues[i] * total;
                    }
                    for (int slot = 1; slot < layout.denseColumns().length; slot++) {
                        diagonal[layout.denseColumns()[slot] * outputs + output] +=
                                weightedSquares(block, slot, curvatures);
                    }
                    addSparse(block, curvatures, outputs, output, diagonal);
                }
            }
        }
        return diagonal;
    }

    private static double weightedSquares(Block block, int slot, double[] weights) {
        double sum = 0;
        for (int row = 0, at = slot * block.stride; row < block.rows; row++, at++) {
            sum += block.dense[at] * block.dense[at] * weights[row];
        }
        return sum;
    }

    private static void addSparse(Block block, double[] weights, int outputs, int output, double[] diagonal) {
        for (int row = 0; row < block.rows; row++) {
            for (int at = block.starts[row]; at < block.starts[row + 1]; at++) {
                diagonal[block.indices[at] * outputs + output] += block.values[at] * block.values[at] * weights[row];
            }
        }
    }
}
