package dev.ignoresync.sync;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.Backup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Deletes selected files whose content the store has just shown that it holds. */
public final class Clean {
  /** The flags of {@code clean}. */
  public record Options(boolean dryRun, boolean force) {}

  private final Replica replica;
  private final Options options;

  public Clean(Replica replica, Options options) {
    this.replica = replica;
    this.options = options;
  }

  public Report run() {
    replica.refreshInFull();
    replica.requirePatterns();
    if (!options.dryRun()) {
      replica.lock();
    }
    return replica.withCurrentHead(this::attempt);
  }

  private Report attempt(Head head) {
    Plan plan = Survey.ofAll(replica, head.newest(), Scope.ALL);
    Map<RepoPath, Long> revisionOf = verify(head, plan);
    List<Change> planned =
        plan.files().stream()
            .flatMap(file -> decide(file, revisionOf.containsKey(file.path())).stream())
            .toList();
    Report report = new Report(head.newest().number(), planned, Optional.empty());
    if (options.dryRun()) {
      return report;
    }
    try (Transaction transaction = new Transaction(replica, "clean")) {
      // With no base, these files count as never synced here, which push --prune leaves alone.
      // An older base makes nothing prunable, so it can stay until its file is gone.
      Map<RepoPath, Entry.Stored> base = new HashMap<>(plan.base().files());
      for (Change change : report.with(Change.Action.DELETE)) {
        Long revision = revisionOf.get(change.path());
        transaction.delete(
            change, revision == null ? null : new Backup.InStore(head.lineage(), revision));
        if (change.file().state() == FileState.IN_SYNC
            || change.file().state() == FileState.EDITED) {
          base.remove(change.path());
        }
      }
      Optional<String> backup = transaction.prepare();
      replica.cleaned().add(plan.base(), transaction.planned().stream().map(Change::path).toList());
      replica.ledger().save(new Base(base));
      Report done = new Report(report.revision(), transaction.commit(), backup);
      base.putAll(plan.base().files());
      done.with(Change.Action.DELETE).forEach(change -> base.remove(change.path()));
      replica.ledger().save(new Base(base));
      return report.followedBy(done);
    }
  }

  private Optional<Change> decide(FilePlan file, boolean isStored) {
    if (file.state() == FileState.SKIPPED) {
      return Optional.of(new Change(file, Change.Action.SKIP));
    } else if (!(file.local() instanceof Local.Present)) {
      return Optional.empty();
    } else if (isStored) {
      return Optional.of(new Change(file, Change.Action.DELETE));
    }
    return Optional.of(
        options.force()
            ? new Change(file, Change.Action.DELETE, "not stored, so it is backed up")
            : new Change(file, Change.Action.KEEP, "the store does not hold this version"));
  }

  /** For each local file that a revision holds, that revision, once its pieces have been read. */
  private Map<RepoPath, Long> verify(Head head, Plan plan) {
    Map<Long, List<FilePlan>> candidates = new TreeMap<>();
    for (FilePlan file : plan.files()) {
      if (file.state() == FileState.IN_SYNC) {
        candidates.computeIfAbsent(head.newest().number(), number -> new ArrayList<>()).add(file);
      } else if (file.local() instanceof Local.Present local
          && file.base() != null
          && local.matches(file.base().version())) {
        candidates.computeIfAbsent(file.base().revision(), number -> new ArrayList<>()).add(file);
      }
    }
    Map<RepoPath, Long> revisionOf = new HashMap<>();
    candidates.forEach(
        (number, files) -> {
          Revision revision = replica.vault().revisionFrom(head, number);
          Manifest manifest = revision.manifest();
          List<FilePlan> held =
              files.stream()
                  .filter(
                      file ->
                          manifest.entries().get(file.path()) instanceof Entry.Stored stored
                              && file.localFile().matches(stored.version()))
                  .toList();
          replica
              .vault()
              .download(
                  head,
                  manifest,
                  held.stream()
                      .flatMap(file -> file.localFile().content().pieces().stream())
                      .toList(),
                  Piece::release);
          held.forEach(file -> revisionOf.put(file.path(), revision.number()));
        });
    return revisionOf;
  }
}
