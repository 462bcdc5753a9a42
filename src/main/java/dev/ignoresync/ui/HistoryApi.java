package dev.ignoresync.ui;

import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.sync.Log;
import dev.ignoresync.sync.Preview;
import dev.ignoresync.sync.Scope;
import dev.ignoresync.sync.Undo;
import dev.ignoresync.vault.History;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The History view: {@code log} and {@code undo --list}. */
final class HistoryApi {
  record Event(RepoPath path, Log.Event change) {}

  record Item(
      long number,
      Instant time,
      String author,
      String host,
      Optional<List<String>> patterns,
      List<Event> files) {}

  /** {@code here} is false for the backup of another work tree. */
  record Kept(String id, Instant time, String command, boolean here, List<RepoPath> paths) {}

  private HistoryApi() {}

  static List<Item> revisions(Call call) {
    return Preview.of(call.replica()).number() == 0
        ? List.of()
        : Log.of(call.replica(), Scope.ALL).stream().map(HistoryApi::itemOf).toList();
  }

  static List<Kept> backups(Call call) {
    String here = call.replica().tree().name();
    return new Undo(call.replica())
        .list().stream()
            .map(
                backup ->
                    new Kept(
                        backup.id(),
                        backup.time(),
                        backup.command(),
                        backup.workTree().equals(here),
                        backup.paths()))
            .toList();
  }

  private static Item itemOf(Log.Line line) {
    History.Item item = line.item();
    return new Item(
        item.number(),
        item.time(),
        item.author().name(),
        item.author().host(),
        line.patterns().map(Patterns::lines),
        line.events().entrySet().stream()
            .map(event -> new Event(event.getKey(), event.getValue()))
            .toList());
  }
}
