/** Running the user's own command, with its terminal and its signals. Uses only {@code model}. */
@NullMarked
package dev.ignoresync.process;

import org.jspecify.annotations.NullMarked;
