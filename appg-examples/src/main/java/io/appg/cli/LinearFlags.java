package io.appg.cli;

import io.appg.data.Standardize;
import io.appg.linear.Intercept;
import io.appg.linear.LinearOptions;
import io.appg.linear.Loss;
import io.appg.linear.Partition;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that shape a linear model and deal its rows to nodes. */
final class LinearFlags {
    @Option(
            names = "--loss",
            paramLabel = "auto|softmax|logistic|squared",
            description = "auto is logistic for two labels, squared for fractional ones, else softmax (default: auto).")
    private String loss = "auto";

    @Option(names = "--l2", paramLabel = "PENALTY", description = "Adds (l2/2)|w|^2 to the summed loss (default: 1).")
    private double l2 = 1;

    @Option(
            names = "--intercept",
            paramLabel = "free|l2|none",
            description = "Unpenalised, penalised like a weight, or absent (default: free).")
    private String intercept = "free";

    @Option(
            names = "--standardize",
            paramLabel = "auto|all|none",
            description = "auto scales a table's columns that are not 0/1, and leaves LIBSVM alone (default: auto).")
    private String standardize = "auto";

    @Option(
            names = "--class-weight",
            paramLabel = "none|balanced|LABEL=W,...",
            description = "Gives every class the same total weight, or the named classes a weight (default: none).")
    private String classWeight = "none";

    @Option(
            names = "--partition",
            paramLabel = "contiguous|shuffled|by-label",
            description = "How rows are dealt to nodes (default: contiguous).")
    private String partition = "contiguous";

    LinearOptions toOptions(int nodes, long seed) {
        LinearOptions options = LinearOptions.defaults()
                .withLoss(Choice.of("--loss", loss, Loss.class))
                .withL2(l2)
                .withIntercept(Choice.of("--intercept", intercept, Intercept.class))
                .withStandardize(Choice.of("--standardize", standardize, Standardize.class))
                .withPartition(Choice.of("--partition", partition, Partition.class))
                .withNodes(nodes)
                .withSeed(seed);
        return switch (classWeight) {
            case "none" -> options;
            case "balanced" -> options.withBalancedClasses();
            default -> options.withClassWeights(classWeights());
        };
    }

    private Map<String, Double> classWeights() {
        Map<String, Double> weights = new HashMap<>();
        for (String pair : classWeight.split(",", -1)) {
            // The last sign, since a label may read <=50K.
            int sign = pair.lastIndexOf('=');
            String weight = pair.substring(sign + 1).strip();
            if (sign < 1 || !weight.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                throw Choice.refusal("--class-weight", classWeight, "none, balanced, pairs such as yes=5,no=1");
            }
            weights.put(pair.substring(0, sign).strip(), Double.valueOf(weight));
        }
        return weights;
    }
}
