package io.appg.cli;

import io.appg.linear.Model;
import java.util.function.Supplier;

/** A finished run, and the way to its model. */
record Fit(Summary summary, Supplier<Model> model) {}
