package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.process.CannotStart;
import java.util.LinkedHashMap;
import java.util.Map;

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

  /** Each code with its meaning, in order. */
  static Map<String, String> meanings() {
    Map<String, String> meanings = new LinkedHashMap<>();
    meanings.put("0", "Done.");
    for (Failure.Kind kind : Failure.Kind.values()) {
      meanings.put(
          Integer.toString(of(kind)),
          switch (kind) {
            case OTHER -> "Any other failure.";
            case USAGE -> "Wrong usage or input, or a limit was passed.";
            case DECISION -> "A conflict, or something was kept or declined.";
            case ACCESS -> "Not activated, a wrong key, a locked keystore, or access denied.";
            case INTEGRITY -> "Stored data failed verification or was rolled back.";
            case UNREACHABLE -> "The store or the key service cannot be reached.";
          });
    }
    meanings.put("125-127", "From run: its own failure, cannot execute, not found.");
    return meanings;
  }
}
