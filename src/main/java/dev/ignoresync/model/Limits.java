package dev.ignoresync.model;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** How much one repository may hold. */
public final class Limits {
  public static final int FILES = 100_000;
  public static final long TOTAL_BYTES = 1L << 40;
  public static final int PATTERNS = 1_000;
  public static final int PATTERN_CHARACTERS = 1_024;
  public static final int PATH_BYTES = 4_096;

  /** The largest file that is read as text, to merge it, compare it or take variables from it. */
  public static final int TEXT_BYTES = Piece.MAX_SIZE;

  private Limits() {}

  /** Refuses more files than a repository may hold. */
  public static void checkCount(Collection<RepoPath> paths) {
    if (paths.size() > FILES) {
      throw passed("100,000 files", paths, path -> 1L);
    }
  }

  /** Refuses files, given with their sizes, that are too many or too large together. */
  public static void check(Map<RepoPath, Long> sizes) {
    checkCount(sizes.keySet());
    if (sizes.values().stream().mapToDouble(Long::doubleValue).sum() > (double) TOTAL_BYTES) {
      throw passed("1 TiB", sizes.keySet(), path -> sizes.getOrDefault(path, 0L));
    }
  }

  private static Failure passed(
      String limit, Collection<RepoPath> paths, Function<RepoPath, Long> weight) {
    Map<String, Double> weights = new TreeMap<>();
    for (RepoPath path : paths) {
      int slash = path.text().indexOf('/');
      String top = slash < 0 ? path.text() : path.text().substring(0, slash + 1);
      weights.merge(top, weight.apply(path).doubleValue(), Double::sum);
    }
    String heaviest = Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey();
    return Failure.usage(
        "the selected files pass the limit of "
            + limit
            + " a repository; the largest share is in "
            + heaviest,
        "Leave it out with: git ignoresync set --add " + Words.shellQuoted("!/" + heaviest));
  }
}
