/**
 * The shadow repository: head, revisions and packs, sealed and kept in a store. Uses {@code store},
 * {@code keys} and {@code model}, and knows nothing of work trees.
 */
@NullMarked
package dev.ignoresync.vault;

import org.jspecify.annotations.NullMarked;
