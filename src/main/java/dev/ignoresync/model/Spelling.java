package dev.ignoresync.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that someone probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The candidate that is fewest slips away from {@code typed}, if any is near enough. */
  public static Optional<String> nearest(String typed, Collection<String> candidates) {
    String word = typed.toLowerCase(Locale.ROOT);
    int allowed = Math.max(1, Math.min(word.length(), 12) / 3);
    return candidates.stream()
        .filter(
            candidate ->
                Math.abs(candidate.length() - word.length()) <= allowed
                    && slips(word, candidate.toLowerCase(Locale.ROOT)) <= allowed)
        .min(Comparator.comparingInt(candidate -> slips(word, candidate.toLowerCase(Locale.ROOT))))
        .or(
            () ->
                candidates.stream()
                    .filter(candidate -> word.length() > 2 && candidate.startsWith(word))
                    .findFirst());
  }

  /** A slip is a letter added, dropped or changed, or two neighbours swapped. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
