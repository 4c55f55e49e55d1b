/** Internal: argument checks and text. */
@NullMarked
package io.appg.internal;

import org.jspecify.annotations.NullMarked;
