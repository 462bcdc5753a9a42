/**
 * Operations on Environments and their keys. They return records and never print or exit. May use
 * every package but {@code cli} and {@code sync}.
 */
@NullMarked
package dev.ignoresync.admin;

import org.jspecify.annotations.NullMarked;
