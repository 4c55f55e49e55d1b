package io.appg.internal.math;

import java.nio.DoubleBuffer;

/**
 * The inverse of a Hessian of which only the diagonal and a border are known, in memory linear in the dimension.
 *
 * <p>The last h parameters are hubs, and parameter j belongs to hub j mod h. The values are the m diagonal entries, and
 * then each other parameter's entry with its hub. Two parameters of one hub are taken to interact through it alone. With
 * a linear model's intercepts as hubs, that scales the step as if the columns were centred, and keeps the rows sparse.
 * A diagonal matrix is the case h = m.
 */
final class Arrowhead {
    private static final double FLAT = 1e-200;

    /** A column that only repeats its hub has nothing left after centring but rounding. */
    private static final double LEAST_LEFT = 1e-9;

    private final double[] reciprocals;
    private final double[] means;
    private final int hubs;

    /** Takes only the diagonal of a dense matrix. */
    Arrowhead(Curvature curvature) {
        int dimension = curvature.dimension();
        reciprocals = new double[dimension];
        means = new double[curvature.isDense() ? 0 : curvature.values().length - dimension];
        hubs = dimension - means.length;
        double largest = 0;
        for (int i = 0; i < dimension; i++) {
            largest = Math.max(largest, curvature.diagonal(i));
        }
        double whereFlat = largest > FLAT ? largest : 1;
        for (int i = 0; i < dimension; i++) {
            double left = i < means.length ? centre(curvature, i) : curvature.diagonal(i);
            reciprocals[i] = 1 / (left > FLAT ? left : whereFlat);
        }
    }

    private double centre(Curvature curvature, int index) {
        double hub = curvature.diagonal(means.length + index % hubs);
        double border = curvature.values()[curvature.dimension() + index];
        means[index] = hub > FLAT ? border / hub : 0;
        return Math.max(curvature.diagonal(index) - means[index] * border, LEAST_LEFT * curvature.diagonal(index));
    }

    /** Returns a positive stand-in for an entry of a diagonal matrix. */
    double diagonal(int index) {
        return 1 / reciprocals[index];
    }

    /** Replaces {@code vector} with the inverse times it. */
    void applyTo(DoubleBuffer vector) {
        for (int hub = 0; hub < hubs; hub++) {
            double atHub = vector.get(means.length + hub);
            double shift = 0;
            for (int i = hub; i < means.length; i += hubs) {
                double solved = (vector.get(i) - means[i] * atHub) * reciprocals[i];
                vector.put(i, solved);
                shift += means[i] * solved;
            }
            vector.put(means.length + hub, atHub * reciprocals[means.length + hub] - shift);
        }
    }
}
