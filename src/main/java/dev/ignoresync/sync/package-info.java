/**
 * Operations on one repository: scan, plan, then apply. They return records and never print or
 * exit. May use every package but {@code cli} and {@code admin}.
 */
@NullMarked
package dev.ignoresync.sync;

import org.jspecify.annotations.NullMarked;
