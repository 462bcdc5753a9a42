/** Paths, manifests, patterns and failures: plain values that use no other package. */
@NullMarked
package dev.ignoresync.model;

import org.jspecify.annotations.NullMarked;
