/**
 * Linear models: logistic and softmax regression, and least squares. {@link io.appg.linear.LinearProblem} turns a
 * dataset into a problem for the solver, and the solver's result into a {@link io.appg.linear.Model}.
 */
@NullMarked
package io.appg.linear;

import org.jspecify.annotations.NullMarked;
