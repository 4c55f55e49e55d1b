/**
 * Internal: how members talk. A {@link io.appg.actors.internal.wire.Packet} becomes bytes in {@link
 * io.appg.actors.internal.wire.Codec}, and a {@link io.appg.actors.internal.wire.Link} cuts those into frames, the only
 * messages of APPG's that Pekko carries.
 */
@NullMarked
package io.appg.actors.internal.wire;

import org.jspecify.annotations.NullMarked;
