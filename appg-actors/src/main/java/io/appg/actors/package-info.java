/**
 * Solves problems on Apache Pekko actors, one actor a node. Start at {@link io.appg.actors.Appg} for one JVM, or at
 * {@link io.appg.actors.Member} for several. A {@link io.appg.actors.Run} is a solve in progress.
 */
@NullMarked
package io.appg.actors;

import org.jspecify.annotations.NullMarked;
