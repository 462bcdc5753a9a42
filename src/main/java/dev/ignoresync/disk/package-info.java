/** Durable writes, owner-only files and locks. Uses only {@code model}. */
@NullMarked
package dev.ignoresync.disk;

import org.jspecify.annotations.NullMarked;
