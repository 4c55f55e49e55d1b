/**
 * Internal: one JVM's part in a cluster. A single {@link io.appg.actors.internal.cluster.MemberActor} drives plain state
 * machines: a {@code Coordinator} for each run that it submitted, and a {@code Host} for each run whose nodes it holds.
 * The nodes' mail bypasses them, through the {@code Exchange}.
 */
@NullMarked
package io.appg.actors.internal.cluster;

import org.jspecify.annotations.NullMarked;
