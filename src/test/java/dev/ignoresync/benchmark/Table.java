package dev.ignoresync.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The results, as Markdown. */
final class Table {
  private final List<String> rows =
      new ArrayList<>(
          List.of("| Work | ignoresync | Against | Ratio | Target |", "|---|---|---|---|---|"));

  /** A comparison with no target. */
  void beside(String work, double ours, String other, double theirs) {
    row(work, time(ours), other + ", " + time(theirs), ratio(ours / theirs), "");
  }

  void against(String work, double ours, String other, double theirs, double target) {
    row(
        work,
        time(ours),
        other + ", " + time(theirs),
        ratio(ours / theirs),
        verdict(ours <= target * theirs, String.valueOf(target)));
  }

  void count(String work, double ours, String unit, int target) {
    row(
        work,
        (ours == Math.rint(ours) ? String.valueOf((long) ours) : ratio(ours)) + unit,
        "",
        "",
        verdict(ours <= target, target + unit));
  }

  @Override
  public String toString() {
    return String.join("\n", rows);
  }

  private void row(String... cells) {
    rows.add("| " + String.join(" | ", cells) + " |");
    System.err.println(rows.get(rows.size() - 1));
  }

  private static String verdict(boolean met, String target) {
    return "≤ " + target + (met ? "" : ": **missed**");
  }

  private static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  private static String time(double seconds) {
    return seconds < 1
        ? String.format(Locale.ROOT, seconds < 0.1 ? "%.1f ms" : "%.0f ms", seconds * 1000)
        : String.format(Locale.ROOT, "%.2f s", seconds);
  }
}
