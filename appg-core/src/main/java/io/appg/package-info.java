/**
 * What to solve and what comes back. Wrap each node's part of the objective in an {@link io.appg.Objective}, gather
 * them in a {@link io.appg.Problem}, and hand that, with {@link io.appg.Options} if you like, to the actors
 * ({@code io.appg.actors.Appg}) or the {@link io.appg.sim.Simulator}. Both return a {@link io.appg.Result}.
 *
 * <p>Packages with {@code internal} in their name are not API and may change in any release.
 */
@NullMarked
package io.appg;

import org.jspecify.annotations.NullMarked;
