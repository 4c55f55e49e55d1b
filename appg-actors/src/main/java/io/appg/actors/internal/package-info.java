/** Internal: the actors that drive the node and monitor state machines, and their mailbox and threads. */
@NullMarked
package io.appg.actors.internal;

import org.jspecify.annotations.NullMarked;
