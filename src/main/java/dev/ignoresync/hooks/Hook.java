package dev.ignoresync.hooks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The Git hooks that ignoresync uses. */
public enum Hook {
  POST_CHECKOUT,
  POST_MERGE,
  POST_REWRITE,
  PRE_PUSH;

  public static Optional<Hook> named(String name) {
    return Arrays.stream(values()).filter(hook -> hook.fileName().equals(name)).findFirst();
  }

  public String fileName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * For a hook of the user's own, which a team may share. So it names no one machine's path, adds
   * the usual ones for a GUI, and does nothing for those who lack the program.
   */
  public String line() {
    return "(PATH=$PATH:~/.local/bin:/usr/local/bin:/opt/homebrew/bin; ! command -v git-ignoresync"
        + " >/dev/null || git-ignoresync "
        + call()
        + " \"$@\") || exit";
  }

  String call() {
    return "hooks run " + fileName();
  }
}
