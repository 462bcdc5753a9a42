/**
 * One Git work tree: asking Git, scanning, the writer, backups and local records. Uses {@code
 * keys}, {@code disk} and {@code model}, and knows nothing of stores.
 */
@NullMarked
package dev.ignoresync.worktree;

import org.jspecify.annotations.NullMarked;
