package dev.ignoresync.sync;

import dev.ignoresync.model.RepoPath;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The result of a command that changes files, here or in the store.
 *
 * @param revision the store's revision afterwards
 * @param backup the ID of the backup of what was replaced or deleted
 */
public record Report(long revision, List<Change> changes, Optional<String> backup) {
  public Report {
    changes = changes.stream().sorted(Comparator.comparing(Change::path)).toList();
  }

  public List<Change> with(Change.Action... actions) {
    List<Change.Action> wanted = List.of(actions);
    return changes.stream().filter(change -> wanted.contains(change.action())).toList();
  }

  /** Both reports as one. For a file in both, the later word counts. */
  Report followedBy(Report later) {
    Map<RepoPath, Change> merged = new LinkedHashMap<>();
    Stream.concat(changes.stream(), later.changes.stream())
        .forEach(change -> merged.put(change.path(), change));
    return new Report(later.revision, List.copyOf(merged.values()), backup.or(later::backup));
  }
}
