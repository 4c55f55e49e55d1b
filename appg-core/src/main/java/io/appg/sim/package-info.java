/** Runs the nodes on a seeded, virtual-time network with the faults you choose. The same seed gives the same run. */
@NullMarked
package io.appg.sim;

import org.jspecify.annotations.NullMarked;
