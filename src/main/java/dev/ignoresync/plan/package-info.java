/** Pure decisions from base, local and stored. No I/O and no clock; uses only {@code model}. */
@NullMarked
package dev.ignoresync.plan;

import org.jspecify.annotations.NullMarked;
