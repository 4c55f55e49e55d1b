/**
 * Solves problems on Apache Pekko actors, one actor a node. Start at {@link io.appg.actors.Appg}; a {@link
 * io.appg.actors.Run} is a solve in progress.
 */
@NullMarked
package io.appg.actors;

import org.jspecify.annotations.NullMarked;
