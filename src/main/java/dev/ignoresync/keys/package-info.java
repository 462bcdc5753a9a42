/**
 * The key hierarchy, the Credential and the envelope that seals every object, all on Tink. Uses
 * only {@code model}.
 */
@NullMarked
package dev.ignoresync.keys;

import org.jspecify.annotations.NullMarked;
