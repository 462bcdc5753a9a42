/** The State: what this machine knows. Uses {@code keys}, {@code disk} and {@code model}. */
@NullMarked
package dev.ignoresync.device;

import org.jspecify.annotations.NullMarked;
