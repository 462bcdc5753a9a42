/**
 * The State: what this machine knows, and the keystore that seals it. Uses {@code keys}, {@code
 * disk} and {@code model}.
 */
@NullMarked
package dev.ignoresync.device;

import org.jspecify.annotations.NullMarked;
