package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Typed;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.vault.Head;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.UnfinishedUndo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts back what a command replaced or deleted, as held edits where the store has something else.
 * It makes a backup of its own, and needs the store only for content that was not copied.
 */
public final class Undo {
  /** The backup that was undone, and what that did. */
  public record Result(Backup undone, Report report) {}

  private final Replica replica;
  private final UnfinishedUndo unfinished;

  public Undo(Replica replica) {
    this.replica = replica;
    this.unfinished = new UnfinishedUndo(replica.tree());
  }

  /**
   * The backups that can be undone, newest first. Those that a run will itself put back are left
   * out.
   */
  public List<Backup> list() {
    Set<String> onLoan = replica.loans().current().backups();
    return replica.backups().list().stream()
        .filter(backup -> !onLoan.contains(backup.id()))
        .toList();
  }

  /** What {@link #run} would do. Changes nothing. */
  public Report plan(Optional<String> id) {
    return decide(choose(id));
  }

  public Result run(Optional<String> id) {
    return run(id, plan -> {});
  }

  /** {@code review} sees the plan before anything is done about it, and throws to refuse it. */
  public Result run(Optional<String> id, Consumer<Report> review) {
    choose(id);
    replica.lockOffline();
    Backup backup = choose(id);
    Report planned = decide(backup);
    review.accept(planned);
    Map<RepoPath, Backup.Item> items = itemsOf(backup);
    List<Change> results = new ArrayList<>(planned.with(Change.Action.KEEP));
    List<Change> committed;
    Optional<String> ownBackup;
    try (Transaction transaction = new Transaction(replica, "undo")) {
      Map<Backup.InStore, List<Change>> fromStore = new HashMap<>();
      List<RepoPath> deleted = new ArrayList<>();
      for (Change change : planned.with(Change.Action.DELETE, Change.Action.RESTORE)) {
        Backup.Item item = items.get(change.path());
        if (item == null) {
          transaction.delete(change, null);
          deleted.add(change.path());
        } else if (item.place() instanceof Backup.InStore place) {
          fromStore.computeIfAbsent(place, key -> new ArrayList<>()).add(change);
        } else {
          replica.backups().fill(backup, item, transaction.write(change, item.version(), null));
        }
      }
      fromStore.forEach(
          (place, changes) -> results.addAll(fetch(transaction, place, changes, items)));
      transaction.noteCreations();
      unfinished.begin(backup, ofThisWorkTree(list()));
      ownBackup = transaction.prepare();
      // Before the files, so that no stop can leave an old version unheld or a deletion prunable.
      replica
          .holds()
          .change(
              transaction.planned().stream().filter(Change::holds).map(Change::path).toList(),
              deleted);
      replica
          .ledger()
          .changeBase(
              base ->
                  transaction
                      .planned()
                      .forEach(
                          change ->
                              rewindBase(base, backup, change.path(), items.get(change.path()))));
      committed = transaction.commit();
    }
    if (committed.stream().noneMatch(change -> change.action() == Change.Action.FAIL)) {
      unfinished.end();
    }
    results.addAll(committed);
    return new Result(backup, new Report(planned.revision(), results, ownBackup));
  }

  private Report decide(Backup backup) {
    Map<RepoPath, Backup.Item> items = itemsOf(backup);
    Revision known =
        replica
            .ledger()
            .remembered()
            .map(snapshot -> snapshot.head().newest())
            .orElse(Revision.NONE);
    List<Change> changes = new ArrayList<>();
    for (FilePlan file : Survey.ofPaths(replica, known, backup.paths())) {
      Backup.Item item = items.get(file.path());
      if (file.state() == FileState.SKIPPED) {
        changes.add(Change.kept(file));
      } else if (item == null && file.local() instanceof Local.Present) {
        changes.add(new Change(file, Change.Action.DELETE));
      } else if (item != null && !file.isHere(item.version())) {
        changes.add(Change.restoring(file, item.version(), replica.tree().modesMatter()));
      }
    }
    return new Report(known.number(), changes, Optional.empty());
  }

  private static Map<RepoPath, Backup.Item> itemsOf(Backup backup) {
    return backup.items().stream().collect(Collectors.toMap(Backup.Item::path, item -> item));
  }

  /**
   * An edit comes back as an edit of what it was made from; otherwise a push would bury whatever
   * was stored since. Only an undone update keeps its newer base, so that the next pull leaves it
   * undone.
   */
  private void rewindBase(
      Map<RepoPath, Entry.Stored> base, Backup backup, RepoPath path, Backup.@Nullable Item item) {
    Backup.Synced then = backup.synced();
    Entry.Stored old = then.base().files().get(path);
    boolean sameHistory =
        replica
            .ledger()
            .remembered()
            .flatMap(seen -> seen.head().history().find(then.revision()))
            .filter(found -> found.id().equals(then.revisionId()))
            .isPresent();
    if (item == null || old == null || !sameHistory) {
      base.remove(path);
    } else if (!backup.command().equals("pull")
        || !old.version().content().equals(item.version().content())) {
      base.put(path, old);
    }
  }

  /** Returns the changes that had to be given up. Unpushed content comes back without them. */
  private List<Change> fetch(
      Transaction transaction,
      Backup.InStore place,
      List<Change> changes,
      Map<RepoPath, Backup.Item> items) {
    try {
      Head head = replica.current().or(replica::refresh).orElseThrow(replica::notStored).head();
      Manifest manifest =
          (head.lineage().equals(place.lineage())
                  ? replica.vault().revisionFrom(head, place.revision())
                  : head.newest())
              .manifest();
      Download download = new Download(replica);
      List<Change> lost = new ArrayList<>();
      for (Change change : changes) {
        FileVersion version = requireNonNull(items.get(change.path())).version();
        if (manifest.holds(version.content())) {
          download.add(transaction.write(change, version, null), change.file().local());
        } else {
          lost.add(
              new Change(
                  change.file(),
                  Change.Action.FAIL,
                  "the store no longer has revision " + place.revision()));
        }
      }
      download.fetch(head, manifest);
      return lost;
    } catch (Failure e) {
      changes.forEach(transaction::abandon);
      if (items.values().stream().noneMatch(item -> item.place() instanceof Backup.Copied)) {
        throw e;
      }
      return changes.stream()
          .map(change -> new Change(change.file(), Change.Action.FAIL, e.getMessage()))
          .toList();
    }
  }

  private Backup choose(Optional<String> id) {
    String seeList = "See the backups with: git ignoresync undo --list";
    if (id.isEmpty()) {
      List<Backup> all = list();
      List<Backup> here = ofThisWorkTree(all);
      return unfinished
          .target(here)
          .flatMap(target -> all.stream().filter(backup -> backup.id().equals(target)).findFirst())
          .or(() -> here.stream().findFirst())
          .orElseThrow(() -> Failure.usage("there is nothing to undo in this work tree", seeList));
    }
    return list().stream()
        .filter(backup -> backup.id().equals(Typed.trim(id.get())))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.usage(
                    "there is no backup " + id.get() + " that this machine can open", seeList));
  }

  private List<Backup> ofThisWorkTree(List<Backup> backups) {
    return backups.stream()
        .filter(backup -> backup.workTree().equals(replica.tree().name()))
        .toList();
  }
}
