package dev.ignoresync.e2e;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the users of a model run have written and not themselves replaced or dropped, and the search
 * for it.
 */
final class Writings {
  private static final Pattern MARK = Pattern.compile("mark-\\d+-");

  private final Set<String> owed = new TreeSet<>();
  private int count;

  /** A text that nobody has written before, and that must from now on be found. */
  String next() {
    String mark = "mark-" + count++ + "-";
    owed.add(mark);
    return mark;
  }

  /** A user has overwritten, deleted or given up this text. */
  void drop(String text) {
    owed.removeAll(marksIn(text));
  }

  static Set<String> marksIn(String text) {
    return MARK.matcher(text).results().map(found -> found.group()).collect(Collectors.toSet());
  }

  /** Each place is opened only while something is still missing. */
  Set<String> missingFrom(List<Supplier<String>> places) {
    Set<String> missing = new TreeSet<>(owed);
    for (Supplier<String> place : places) {
      if (!missing.isEmpty()) {
        missing.removeAll(marksIn(place.get()));
      }
    }
    return missing;
  }

  void keepOnly(Predicate<String> stillOwed) {
    owed.removeIf(stillOwed.negate());
  }
}
