/** The two ports: an object store and a key service. Uses {@code keys} and {@code model}. */
@NullMarked
package dev.ignoresync.store;

import org.jspecify.annotations.NullMarked;
