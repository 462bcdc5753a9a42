package dev.ignoresync.hooks;

import java.nio.file.Path;
import java.util.List;

/**
 * What installing came to.
 *
 * @param byHand the hooks whose files Git tracks or would add, so that the user must add a line
 */
public record Installed(Path folder, boolean changed, List<Hook> byHand) {}
