/** The directed networks that nodes send over. */
@NullMarked
package io.appg.topology;

import org.jspecify.annotations.NullMarked;
