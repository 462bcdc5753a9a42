/** Installs the Git hooks, and does their work. It may use the operations and all below them. */
@NullMarked
package dev.ignoresync.hooks;

import org.jspecify.annotations.NullMarked;
