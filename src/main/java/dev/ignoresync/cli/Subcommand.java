package dev.ignoresync.cli;

/** A command: it calls one operation and renders the result. It fails by throwing a failure. */
interface Subcommand {
  void run(Wiring wiring);
}
