package io.appg.internal;

public final class K {
    public static double d(String name, double fallback) {
        String v = System.getProperty(name);
        return v == null ? fallback : Double.parseDouble(v);
    }

    public static boolean on(String name, double fallback) {
        return d(name, fallback) != 0;
    }
}
