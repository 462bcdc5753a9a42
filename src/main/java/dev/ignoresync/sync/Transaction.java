package dev.ignoresync.sync;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.model.Workers;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.History;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.BackupWriter;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.IgnoreRules;
import dev.ignoresync.worktree.StagedFile;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeWriter;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One command's changes to a work tree. All new content is staged and verified, and all old content
 * backed up, before the first file is touched. The caller holds the work tree's lock.
 */
final class Transaction implements AutoCloseable {
  private record Step(
      Change change, @Nullable StagedFile staged, Backup.@Nullable InStore oldContent) {}

  private final WorkTree tree;
  private final String command;
  private final Optional<History.Item> seen;
  private final Backups backups;
  private final WorkTreeWriter writer;
  private final BackupWriter backup;
  private final List<Step> steps = new ArrayList<>();
  private final List<Change> dropped = new ArrayList<>();

  Transaction(Replica replica, String command) {
    this.tree = replica.tree();
    this.command = command;
    this.seen = replica.ledger().remembered().map(snapshot -> snapshot.head().history().newest());
    this.backups = replica.backups();
    this.writer = new WorkTreeWriter(tree);
    this.backup = backups.begin(command);
  }

  /** Names writes of missing files ahead, which makes a new folder of many files quicker. */
  void expect(List<Change> creations) {
    writer.expect(creations.stream().map(Change::path).toList());
  }

  /**
   * Plans a write, whose pieces the caller then supplies. {@code oldContent} says where the store
   * holds what it replaces; without that, a copy is made.
   */
  StagedFile write(Change change, FileVersion version, Backup.@Nullable InStore oldContent) {
    StagedFile staged = writer.stage(change.path(), version);
    steps.add(new Step(change, staged, oldContent));
    return staged;
  }

  void delete(Change change, Backup.@Nullable InStore oldContent) {
    steps.add(new Step(change, null, oldContent));
  }

  /** Takes back a write whose pieces cannot be had. */
  void abandon(Change change) {
    steps.removeIf(
        step -> {
          boolean found = step.change().equals(change);
          if (found && step.staged() != null) {
            writer.abandon(step.staged());
          }
          return found;
        });
  }

  /** The changes that are still to be made. */
  List<Change> planned() {
    return steps.stream().map(Step::change).toList();
  }

  /** Makes undoing this command delete the files that it creates. */
  void noteCreations() {
    steps.stream()
        .filter(step -> step.change().file().local() instanceof Local.Missing)
        .forEach(step -> backup.noteCreated(step.change().path()));
  }

  /**
   * Brings the staged files and the backup to the disk, and returns the backup's ID if it has one.
   */
  Optional<String> prepare() {
    writer.finishStaging();
    // A prompt or a long download may have waited while another branch was checked out.
    Set<RepoPath> stillIgnored =
        new IgnoreRules(tree)
            .ignoredAmong(steps.stream().map(step -> step.change().path()).toList());
    steps.removeIf(
        step -> {
          if (!stillIgnored.contains(step.change().path())) {
            return dropped.add(
                new Change(
                    step.change().file(), Change.Action.SKIP, SkipReason.NOT_IGNORED.text()));
          }
          return !preserve(step) && dropped.add(changedMeanwhile(step));
        });
    Optional<String> id = backup.finish(synced());
    id.ifPresent(made -> backups.prune(Instant.now()));
    return id;
  }

  /** Changes the work tree, and returns what became of each change. */
  List<Change> commit() {
    List<Change> results = Collections.synchronizedList(new ArrayList<>(dropped));
    // Deletions go first, since one may clear the way for a write.
    Workers.forEachInRuns(
        steps.stream().filter(step -> step.staged() == null).toList(),
        step -> results.add(commit(step)));
    List<Step> writes = steps.stream().filter(step -> step.staged() != null).toList();
    Set<RepoPath> placed =
        writer.putFolders(
            writes.stream().map(step -> step.change().path()).collect(Collectors.toSet()));
    Workers.forEachInRuns(
        writes,
        step -> results.add(placed.contains(step.change().path()) ? step.change() : commit(step)));
    writer.flush();
    return results;
  }

  @Override
  public void close() {
    try (writer;
        backup) {
      steps.clear();
    }
  }

  private Backup.Synced synced() {
    Map<RepoPath, Entry.Stored> base = new HashMap<>();
    steps.forEach(
        step ->
            Optional.ofNullable(step.change().file().base())
                .ifPresent(entry -> base.put(step.change().path(), entry)));
    return seen.map(item -> new Backup.Synced(new Base(base), item.number(), item.id()))
        .orElse(Backup.Synced.NEVER);
  }

  /** Returns false if the file is no longer what the scan found. */
  private boolean preserve(Step step) {
    FilePlan file = step.change().file();
    if (!(file.local() instanceof Local.Present local)) {
      return true;
    }
    FileVersion version = local.toVersion(file.base());
    return step.oldContent() == null
        ? backup.copy(file.path(), version)
        : backup.note(file.path(), version, step.oldContent());
  }

  /** One folder that cannot be written does not keep the other files back. */
  private Change commit(Step step) {
    FilePlan file = step.change().file();
    try {
      boolean done =
          step.staged() == null
              ? writer.delete(file.path(), file.localFile())
              : writer.put(step.staged(), file.local());
      return done ? step.change() : changedMeanwhile(step);
    } catch (IOException e) {
      return new Change(file, Change.Action.FAIL, DiskErrors.reason(e));
    }
  }

  private Change changedMeanwhile(Step step) {
    return new Change(
        step.change().file(), Change.Action.CONFLICT, "it changed during the " + command);
  }
}
