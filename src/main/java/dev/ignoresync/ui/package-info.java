/**
 * The local page: an HTTP server on loopback that calls the commands' operations and holds no rules
 * of its own. May use every package but {@code cli}.
 */
@NullMarked
package dev.ignoresync.ui;

import org.jspecify.annotations.NullMarked;
