package dev.ignoresync.hooks;

import java.util.List;

/**
 * Reads the command line of a {@code git push}, since its hook gets the same input in a dry run.
 */
final class PushArguments {
  /** Options whose value may be the next word. */
  private static final List<String> WITH_VALUE =
      List.of("--repo", "--receive-pack", "--exec", "--push-option", "--recurse-submodules");

  private PushArguments() {}

  /** As Git does, this takes abbreviations and clusters, and lets the last word decide. */
  static boolean isDryRun(List<String> command) {
    boolean dry = false;
    for (int i = 1;
        i < command.size() && !List.of("--", "--end-of-options").contains(command.get(i));
        i++) {
      String word = command.get(i);
      if (abbreviates(word, "--dry-run", 4)) {
        dry = true;
      } else if (abbreviates(word, "--no-dry-run", 7)) {
        dry = false;
      } else if (word.matches("-[^-].*")) {
        // After -o, the rest of the word is its value.
        dry |= word.replaceFirst("o.*", "").contains("n");
        i += word.indexOf('o') == word.length() - 1 ? 1 : 0;
      } else if (word.startsWith("--")
          && WITH_VALUE.stream().anyMatch(option -> abbreviates(word, option, 3))
          && !word.equals("--p")) {
        i++;
      }
    }
    return dry && command.get(0).equals("push");
  }

  private static boolean abbreviates(String word, String option, int shortest) {
    return word.length() >= shortest && option.startsWith(word);
  }
}
