package dev.ignoresync.sync;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The result of a push or pull.
 *
 * @param revision the store's revision afterwards
 * @param backup the ID of the backup that holds replaced content which the store does not have
 */
public record Report(long revision, List<Change> changes, Optional<String> backup) {
  public Report {
    changes = changes.stream().sorted(Comparator.comparing(Change::path)).toList();
  }

  public List<Change> with(Change.Action... actions) {
    List<Change.Action> wanted = List.of(actions);
    return changes.stream().filter(change -> wanted.contains(change.action())).toList();
  }
}
