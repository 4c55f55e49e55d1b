package io.appg.linear;

import static java.util.Objects.requireNonNull;

import io.appg.data.Standardize;
import io.appg.internal.Require;
import io.appg.internal.Text;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The form of a linear model and the split of its rows. Immutable.
 *
 * <p>The objective is the weighted sum of the rows' losses plus (l2 / 2) times the squared norm of the standardised
 * features' weights.
 */
public final class LinearOptions {
    private final Values values;

    private LinearOptions(Values values) {
        this.values = values;
    }

    /** Returns an automatic loss, l2 = 1, a free intercept, and contiguous rows on one node for each processor. */
    public static LinearOptions defaults() {
        return new LinearOptions(new Values());
    }

    /** Sets the loss. */
    public LinearOptions withLoss(Loss loss) {
        return with(v -> v.loss = requireNonNull(loss));
    }

    /** Sets the penalty, 0 or more. It is scikit-learn's {@code alpha} for ridge, and 1 / C for logistic regression. */
    public LinearOptions withL2(double l2) {
        Require.nonNegative("l2 penalty", l2);
        return with(v -> v.l2 = l2);
    }

    /** Sets the kind of intercept. */
    public LinearOptions withIntercept(Intercept intercept) {
        return with(v -> v.intercept = requireNonNull(intercept));
    }

    /** Sets which features are standardised. */
    public LinearOptions withStandardize(Standardize standardize) {
        return with(v -> v.standardize = requireNonNull(standardize));
    }

    /** Weights each class so that all have the same total weight. It replaces {@link #withClassWeights}. */
    public LinearOptions withBalancedClasses() {
        return with(v -> {
            v.balancedClasses = true;
            v.classWeights = Map.of();
        });
    }

    /** Multiplies the weights of each named label's rows. It replaces {@link #withBalancedClasses}. */
    public LinearOptions withClassWeights(Map<String, Double> weights) {
        Map<String, Double> copy = Collections.unmodifiableMap(new TreeMap<>(weights));
        copy.forEach((label, weight) -> Require.nonNegative("weight of the class " + Text.quote(label), weight));
        return with(v -> {
            v.balancedClasses = false;
            v.classWeights = copy;
        });
    }

    /** Sets the number of nodes. There may be more nodes than rows. */
    public LinearOptions withNodes(int nodes) {
        Require.that(nodes >= 1, "The number of nodes must be at least 1, but is %d.", nodes);
        return with(v -> v.nodes = nodes);
    }

    /** Sets how rows are dealt to nodes. */
    public LinearOptions withPartition(Partition partition) {
        return with(v -> v.partition = requireNonNull(partition));
    }

    /** Sets the seed of {@link Partition#SHUFFLED}. */
    public LinearOptions withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    /** Returns the loss that was asked for. */
    public Loss loss() {
        return values.loss;
    }

    /** Returns the penalty. */
    public double l2() {
        return values.l2;
    }

    /** Returns the kind of intercept. */
    public Intercept intercept() {
        return values.intercept;
    }

    /** Returns which features are standardised. */
    public Standardize standardize() {
        return values.standardize;
    }

    /** Returns whether classes are balanced. */
    public boolean balancedClasses() {
        return values.balancedClasses;
    }

    /** Returns the weights that were given to classes. */
    public Map<String, Double> classWeights() {
        return values.classWeights;
    }

    /** Returns the number of nodes. */
    public int nodes() {
        return values.nodes;
    }

    /** Returns how rows are dealt to nodes. */
    public Partition partition() {
        return values.partition;
    }

    /** Returns the seed of a shuffled partition. */
    public long seed() {
        return values.seed;
    }

    private LinearOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new LinearOptions(copy);
    }

    private static final class Values {
        Loss loss = Loss.AUTO;
        double l2 = 1;
        Intercept intercept = Intercept.FREE;
        Standardize standardize = Standardize.AUTO;
        boolean balancedClasses;
        Map<String, Double> classWeights = Map.of();
        int nodes = Runtime.getRuntime().availableProcessors();
        Partition partition = Partition.CONTIGUOUS;
        long seed;

        Values copy() {
            Values copy = new Values();
            copy.loss = loss;
            copy.l2 = l2;
            copy.intercept = intercept;
            copy.standardize = standardize;
            copy.balancedClasses = balancedClasses;
            copy.classWeights = classWeights;
            copy.nodes = nodes;
            copy.partition = partition;
            copy.seed = seed;
            return copy;
        }
    }
}
