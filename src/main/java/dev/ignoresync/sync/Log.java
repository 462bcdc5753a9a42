package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Workers;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.History;
import dev.ignoresync.vault.Vault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** A repository's revisions, and what each changed. */
public final class Log {
  /** What a revision did to a path. The names are part of the JSON output. */
  public enum Event {
    ADDED,
    CHANGED,
    REMOVED,
    /** It stopped matching the patterns. */
    DROPPED,
    /** It was there already, from a revision that {@code gc} has dropped. */
    PRESENT
  }

  /** One revision. It has {@code patterns} if it set them. */
  public record Line(
      History.Item item, SortedMap<RepoPath, Event> events, Optional<Patterns> patterns) {}

  private Log() {}

  /**
   * Newest first. With a narrower scope than all, only the revisions that changed something in it.
   */
  public static List<Line> of(Replica replica, Scope scope) {
    replica.refresh();
    List<Line> all = replica.withCurrentHead(head -> read(replica.vault(), head));
    if (scope.paths().isEmpty()) {
      return all;
    }
    scope.requireEachIn(
        all.stream().flatMap(line -> line.events().keySet().stream()).distinct().toList(),
        "stored file");
    all.forEach(line -> line.events().keySet().removeIf(path -> !scope.contains(path)));
    return all.stream().filter(line -> !line.events().isEmpty()).toList();
  }

  /**
   * Fetches a few revisions at a time and keeps only their differences, so memory stays bounded.
   */
  private static List<Line> read(Vault vault, Head head) {
    List<History.Item> items = head.history().items();
    int batch = head.newest().manifest().entries().size() > 5_000 ? 1 : 16;
    List<Line> lines = new ArrayList<>();
    Revision before = Revision.NONE;
    for (int from = 0; from < items.size(); from += batch) {
      List<History.Item> some = items.subList(from, Math.min(items.size(), from + batch));
      Map<Long, Revision> revisions = new ConcurrentHashMap<>();
      Workers.forEach(
          some, item -> revisions.put(item.number(), vault.requireRevision(head, item.number())));
      for (History.Item item : some) {
        Revision revision = requireNonNull(revisions.get(item.number()));
        lines.add(
            new Line(
                item,
                events(before.manifest(), revision),
                revision.patterns().equals(before.patterns())
                        || before.number() + 1 != revision.number()
                    ? Optional.empty()
                    : Optional.of(revision.patterns())));
        before = revision;
      }
    }
    Collections.reverse(lines);
    return lines;
  }

  private static SortedMap<RepoPath, Event> events(Manifest before, Revision revision) {
    Manifest after = revision.manifest();
    SortedMap<RepoPath, Event> events = new TreeMap<>();
    Map<RepoPath, Entry.Stored> was = before.files();
    after
        .files()
        .forEach(
            (path, file) -> {
              Entry.Stored old = was.remove(path);
              if (!file.equals(old)) {
                events.put(
                    path,
                    file.revision() < revision.number()
                        ? Event.PRESENT
                        : old != null
                                || (before.entries().isEmpty() && file.since() < file.revision())
                            ? Event.CHANGED
                            : Event.ADDED);
              }
            });
    was.keySet()
        .forEach(
            path ->
                events.put(
                    path, after.entries().containsKey(path) ? Event.REMOVED : Event.DROPPED));
    return events;
  }
}
