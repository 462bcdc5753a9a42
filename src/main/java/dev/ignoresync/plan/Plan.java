package dev.ignoresync.plan;

import dev.ignoresync.model.Base;
import java.util.List;

/**
 * What there is to do, by path.
 *
 * @param base the base once all that needs no action is taken into account
 */
public record Plan(List<FilePlan> files, Base base) {}
