package dev.ignoresync.fuzz;

import dev.ignoresync.model.Failure;
import java.util.Arrays;

/** What Jazzer calls. The first byte chooses the parser, so that one process serves them all. */
public final class FuzzTarget {
  private static final Parser[] PARSERS = Parser.values();
  private static final long[] VALUES = new long[PARSERS.length];
  private static final long[] REFUSALS = new long[PARSERS.length];

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      int which = Math.floorMod(input[0], PARSERS.length);
      try {
        PARSERS[which].parse(Arrays.copyOfRange(input, 1, input.length));
        VALUES[which]++;
      } catch (Failure ourOwn) {
        REFUSALS[which]++;
      }
    }
  }

  public static void fuzzerTearDown() {
    for (int i = 0; i < PARSERS.length; i++) {
      System.out.println(
          "Fuzzed " + PARSERS[i] + ": " + VALUES[i] + " values, " + REFUSALS[i] + " refusals");
    }
  }
}
