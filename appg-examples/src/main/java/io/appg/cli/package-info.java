/** The {@code appg} command. Its flags, exit codes and JSON fields are stable; its classes are internal. */
@NullMarked
package io.appg.cli;

import org.jspecify.annotations.NullMarked;
