package dev.ignoresync.merge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/**
 * Merges dotenv files key by key. First each key's value is settled. Then the parts are put in
 * order: the base's, less what either side took out, with what each put in at its place. Last, the
 * result is read again and must give exactly the settled values.
 */
final class DotenvMerge {
  private static final int KEYS_NAMED = 10;

  /** One version's parts, each under a name that stays the same when a value changes. */
  private record Version(
      List<String> names,
      List<Dotenv.Part> parts,
      Map<String, Dotenv.Assignment> assignments,
      Map<String, String> variables) {
    static Version of(Dotenv file) {
      String[] names = new String[file.parts().size()];
      Map<String, Dotenv.Assignment> assignments = new HashMap<>();
      Map<String, Integer> repeats = new HashMap<>();
      // Repeats count from the end, so that the one in force always has the same name.
      for (int i = names.length - 1; i >= 0; i--) {
        if (file.parts().get(i) instanceof Dotenv.Assignment assignment) {
          names[i] = assignment.key() + "=" + repeats.merge(assignment.key(), 1, Integer::sum);
          assignments.put(names[i], assignment);
        } else {
          names[i] = "#" + file.parts().get(i).text().replaceAll("[\r\n]", "");
        }
      }
      return new Version(List.of(names), file.parts(), assignments, file.variables());
    }

    String outline() {
      return names.stream().map(name -> name + "\n").collect(Collectors.joining());
    }

    Optional<String> value(String key) {
      return Optional.ofNullable(variables.get(key));
    }
  }

  private final Version base;
  private final Version ours;
  private final Version theirs;
  private final Map<String, Side> chosen;
  private final UnaryOperator<String> shown;
  private final Set<String> written = new HashSet<>();
  private final StringBuilder merged = new StringBuilder();

  /**
   * The base, ours and theirs, with every line ended in the same way. A chosen key has its side's
   * value, whoever changed it.
   */
  DotenvMerge(List<String> texts, Map<String, Side> chosen) {
    this.chosen = chosen;
    Dotenv[] files = texts.stream().map(Dotenv::parse).toArray(Dotenv[]::new);
    base = Version.of(files[0]);
    ours = Version.of(files[1]);
    theirs = Version.of(files[2]);
    shown = Dotenv.nameShower(files);
  }

  String byKeys() throws Clash {
    requireNone(keys().filter(key -> settled(key).isEmpty()).toList());
    BitSet removed = new BitSet();
    Map<Integer, List<Integer>> ourAdditions = additions(ours, removed);
    Map<Integer, List<Integer>> theirAdditions = additions(theirs, removed);
    for (int at = 0; at <= base.parts().size(); at++) {
      List<Integer> mine = ourAdditions.getOrDefault(at, List.of());
      List<Integer> other = theirAdditions.getOrDefault(at, List.of());
      mine.forEach(index -> write(ours, index));
      Set<String> alreadyHere = mine.stream().map(ours.names()::get).collect(Collectors.toSet());
      // A blank line of theirs is kept if it sets off something that ours does not have.
      boolean addsMore =
          other.stream().anyMatch(index -> !alreadyHere.contains(theirs.names().get(index)));
      other.stream()
          .filter(
              index ->
                  theirs.parts().get(index).text().isBlank()
                      ? addsMore
                      : !alreadyHere.contains(theirs.names().get(index)))
          .forEach(index -> write(theirs, index));
      if (at < base.parts().size() && (!removed.get(at) || isChosenBack(at))) {
        write(base, at);
      }
    }
    // Where a key is repeated, the lines may have ended up in another order. The last one counts.
    for (String key : keysLostIn(merged.toString())) {
      Version winner = Optional.of(ours.value(key)).equals(settled(key)) ? ours : theirs;
      Optional.ofNullable(winner.assignments().get(key + "=1"))
          .ifPresent(line -> merged.append(line.text()));
    }
    requireNone(keysLostIn(merged.toString()));
    return merged.toString();
  }

  /** The keys that do not have their settled value in a merged text, or have none. */
  List<String> keysLostIn(String text) {
    Map<String, String> result = Dotenv.parse(text).variables();
    return Stream.concat(keys(), result.keySet().stream())
        .distinct()
        .filter(key -> !settled(key).equals(Optional.of(Optional.ofNullable(result.get(key)))))
        .toList();
  }

  /** A key that one side deleted, and that was chosen from the other, stays in its old place. */
  private boolean isChosenBack(int at) {
    return base.parts().get(at) instanceof Dotenv.Assignment line
        && chosen.containsKey(line.key())
        && base.names().get(at).equals(line.key() + "=1")
        && ours.value(line.key()).isPresent() != theirs.value(line.key()).isPresent();
  }

  private Stream<String> keys() {
    return Stream.of(base, ours, theirs)
        .flatMap(side -> side.variables().keySet().stream())
        .distinct();
  }

  /** A key's merged value or its absence; nothing if the sides disagree. */
  private Optional<Optional<String>> settled(String key) {
    return chosen.containsKey(key)
        ? Optional.of((chosen.get(key) == Side.LOCAL ? ours : theirs).value(key))
        : Merge.ofValues(base.value(key), ours.value(key), theirs.value(key));
  }

  /**
   * For each place in the base, the parts that a side put before it. Marks those that it took out.
   */
  private Map<Integer, List<Integer>> additions(Version side, BitSet removed) {
    Map<Integer, List<Integer>> additions = new HashMap<>();
    for (Edit edit : Lines.diff(base.outline(), side.outline())) {
      removed.set(edit.getBeginA(), edit.getEndA());
      IntStream.range(edit.getBeginB(), edit.getEndB())
          .forEach(
              index ->
                  additions.computeIfAbsent(edit.getEndA(), at -> new ArrayList<>()).add(index));
    }
    return additions;
  }

  private void write(Version side, int index) {
    String name = side.names().get(index);
    if (!(side.parts().get(index) instanceof Dotenv.Assignment found)) {
      merged.append(side.parts().get(index).text());
    } else if (settled(found.key()).orElseThrow().isPresent() && written.add(name)) {
      Dotenv.Assignment mine = ours.assignments().getOrDefault(name, found);
      Dotenv.Assignment other = theirs.assignments().getOrDefault(name, found);
      Dotenv.Assignment old = base.assignments().getOrDefault(name, other);
      // One side may have changed the value, and the other only its quotes or its comment.
      boolean takeTheirs =
          chosen.containsKey(found.key())
              ? chosen.get(found.key()) == Side.STORED
              : mine.value().equals(old.value())
                  && (!other.value().equals(old.value()) || mine.rawValue().equals(old.rawValue()));
      merged
          .append(Merge.ofValues(old.head(), mine.head(), other.head()).orElse(mine.head()))
          .append((takeTheirs ? other : mine).rawValue())
          .append(Merge.ofValues(old.tail(), mine.tail(), other.tail()).orElse(mine.tail()));
    }
  }

  private void requireNone(List<String> keys) throws Clash {
    if (!keys.isEmpty()) {
      throw new Clash(
          "both sides changed "
              + keys.stream().limit(KEYS_NAMED).map(shown).collect(Collectors.joining(", "))
              + (keys.size() > KEYS_NAMED ? " and more" : ""));
    }
  }
}
