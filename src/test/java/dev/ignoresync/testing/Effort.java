package dev.ignoresync.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How much of a large test runs. By default it is a sample that {@code -Dignoresync.seed=N}
 * chooses; with {@code -Dignoresync.long=true} it is everything.
 */
public final class Effort {
  private static final long DEFAULT_SEED = 1;

  private Effort() {}

  public static boolean isLong() {
    return Boolean.getBoolean("ignoresync.long");
  }

  /** A test that depends on the seed names it when it fails. */
  public static long seed() {
    return Long.parseLong(System.getProperty("ignoresync.seed", Long.toString(DEFAULT_SEED)));
  }

  public static int times(int quick, int thorough) {
    return isLong() ? thorough : quick;
  }

  /** Every case in the long form, else {@code quickCount} of them, in their given order. */
  public static <T> List<T> sample(List<T> cases, int quickCount) {
    if (isLong() || cases.size() <= quickCount) {
      return List.copyOf(cases);
    }
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      positions.add(i);
    }
    Collections.shuffle(positions, new Random(seed()));
    return positions.stream().limit(quickCount).sorted().map(cases::get).toList();
  }
}
