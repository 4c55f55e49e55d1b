/**
 * Labelled rows from files or arrays. Start at {@link io.appg.data.Dataset}; {@link io.appg.data.ReadOptions} overrides
 * what the readers detect.
 */
@NullMarked
package io.appg.data;

import org.jspecify.annotations.NullMarked;
