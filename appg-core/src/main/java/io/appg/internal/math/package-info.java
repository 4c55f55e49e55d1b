/** Internal: vectors and matrices, on ND4J and on the heap. */
@NullMarked
package io.appg.internal.math;

import org.jspecify.annotations.NullMarked;
