package dev.ignoresync.cli;

/** A command: it calls one operation and renders the result. It fails by throwing a failure. */
interface Subcommand {
  void run(Wiring wiring);

  /** The exit code after a run that did not fail. */
  default int exitCode() {
    return 0;
  }
}
