package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.vault.Head;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a revision's files into the work tree, as held edits where the store now has others. */
public final class Restore {
  private Restore() {}

  /** What {@link #run} would do. Changes nothing. */
  public static Report plan(Replica replica, long number, Scope scope) {
    replica.refresh();
    return replica.withCurrentHead(
        head -> decide(replica, head, manifestOf(replica, head, number, scope), scope));
  }

  public static Report run(Replica replica, long number, Scope scope) {
    return run(replica, number, scope, plan -> {});
  }

  /** {@code review} sees the plan before anything is done about it, and throws to refuse it. */
  public static Report run(Replica replica, long number, Scope scope, Consumer<Report> review) {
    replica.refresh();
    return replica.withCurrentHead(
        seen -> {
          // Mistakes are found before the lock, which may mean waiting.
          Manifest manifest = manifestOf(replica, seen, number, scope);
          replica.lock();
          Head head = replica.current().orElseThrow(replica::notStored).head();
          Report planned = decide(replica, head, manifest, scope);
          review.accept(planned);
          return apply(replica, head, manifest, planned);
        });
  }

  private static Manifest manifestOf(Replica replica, Head head, long number, Scope scope) {
    Manifest manifest = replica.vault().requireRevision(head, number).manifest();
    scope.requireEachIn(manifest.files().keySet(), "file of revision " + number);
    return manifest;
  }

  private static Report decide(Replica replica, Head head, Manifest manifest, Scope scope) {
    Map<RepoPath, Entry.Stored> wanted = manifest.files();
    wanted.keySet().removeIf(path -> !scope.contains(path));
    List<Change> changes = new ArrayList<>();
    for (FilePlan file : Survey.ofPaths(replica, head.newest(), wanted.keySet())) {
      FileVersion version = requireNonNull(wanted.get(file.path())).version();
      Change change = Change.restoring(file, version, replica.tree().modesMatter());
      if (file.state() == FileState.SKIPPED) {
        changes.add(Change.kept(file));
      } else if (change.holds() || !file.isHere(version)) {
        changes.add(change);
      }
    }
    return new Report(head.newest().number(), changes, Optional.empty());
  }

  private static Report apply(Replica replica, Head head, Manifest manifest, Report planned) {
    Map<RepoPath, Entry.Stored> wanted = manifest.files();
    List<Change> results = new ArrayList<>();
    try (Transaction transaction = new Transaction(replica, "restore")) {
      Download download = new Download(replica);
      for (Change change : planned.changes()) {
        FilePlan file = change.file();
        FileVersion version = requireNonNull(wanted.get(file.path())).version();
        if (change.action() == Change.Action.KEEP || file.isHere(version)) {
          results.add(change);
        } else {
          download.add(
              transaction.write(change, version, Download.largeCopyOf(file, head)), file.local());
        }
      }
      download.fetch(head, manifest);
      transaction.noteCreations();
      Optional<String> backup = transaction.prepare();
      replica
          .holds()
          .change(
              Stream.concat(results.stream(), transaction.planned().stream())
                  .filter(Change::holds)
                  .map(Change::path)
                  .toList(),
              List.of());
      results.addAll(transaction.commit());
      Report report = new Report(head.newest().number(), results, backup);
      // A restored file is an edit of what is stored now: a push may publish it, and no pull undoes
      // it.
      replica
          .ledger()
          .changeBase(
              base ->
                  report
                      .with(Change.Action.RESTORE)
                      .forEach(
                          change ->
                              base.compute(
                                  change.path(),
                                  (path, old) ->
                                      change.file().stored() instanceof Entry.Stored stored
                                          ? stored
                                          : null)));
      return report;
    }
  }
}
