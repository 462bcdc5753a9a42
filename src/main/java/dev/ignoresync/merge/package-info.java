/** Pure readings of text: the dotenv dialect, differences and merges. Uses only {@code model}. */
@NullMarked
package dev.ignoresync.merge;

import org.jspecify.annotations.NullMarked;
