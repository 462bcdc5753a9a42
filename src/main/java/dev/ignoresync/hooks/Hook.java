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

  /** For a hook of the user's own. It does nothing for those who lack the program. */
  public String line() {
    return "if command -v git-ignoresync >/dev/null; then git-ignoresync "
        + call()
        + " \"$@\" || exit; fi";
  }

  String call() {
    return "hooks run " + fileName();
  }
}
