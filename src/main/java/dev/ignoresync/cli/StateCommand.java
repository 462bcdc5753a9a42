package dev.ignoresync.cli;

/**
 * A command that is about this machine's State, which CI mode does not have. There it is skipped.
 */
interface StateCommand extends Subcommand {}
