package io.appg.internal.math;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on the plain arrays that messages carry. */
public final class Doubles {
    private Doubles() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        double plain = Math.sqrt(dot(a, a));
        if (plain > 1e-140 && plain < 1e140) {
            return plain;
        }
        // The squares may have overflowed or vanished.
        double largest = largest(a);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        return largest
                * Math.sqrt(
                        Arrays.stream(a).map(v -> (v / largest) * (v / largest)).sum());
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static boolean allFinite(double[] a) {
        for (double value : a) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Adds {@code factor · b} to {@code a} in place. */
    public static void addTo(double[] a, double factor, double[] b) {
        for (int i = 0; i < a.length; i++) {
            a[i] += factor * b[i];
        }
    }

    /** Returns {@code a + factor · b}. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        addTo(sum, factor, b);
        return sum;
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        addTo(product, factor, a);
        return product;
    }

    /** Returns the mean, which is exact when all the points are the same. */
    public static double[] mean(List<double[]> points) {
        double[] first = points.get(0);
        double[] offset = new double[first.length];
        for (double[] point : points) {
            for (int i = 0; i < first.length; i++) {
                offset[i] += point[i] - first[i];
            }
        }
        return plus(first, 1.0 / points.size(), offset);
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }
}
