package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.process.CannotStart;

/** The one table from failures to exit codes. The numbers never change. */
final class ExitCodes {
  private ExitCodes() {}

  static int of(Failure.Kind kind) {
    return switch (kind) {
      case OTHER -> 1;
      case USAGE -> 2;
      case DECISION -> 3;
      case ACCESS -> 4;
      case INTEGRITY -> 5;
      case UNREACHABLE -> 6;
    };
  }

  /** Under {@code run} the lower codes are the command's own. */
  static int ofRun(Failure failure) {
    return failure instanceof CannotStart start ? start.status() : 125;
  }
}
