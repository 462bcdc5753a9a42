/** Parses, prompts, renders, maps failures to exit codes, and wires the other packages together. */
@NullMarked
package dev.ignoresync.cli;

import org.jspecify.annotations.NullMarked;
