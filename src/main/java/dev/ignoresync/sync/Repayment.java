package dev.ignoresync.sync;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.BackupWriter;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.FileReader;
import dev.ignoresync.worktree.StagedFile;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a work tree back as it was before a loan. It goes by what is on the disk now, so it can be
 * run again after a stop at any point, its own or the loan's.
 */
final class Repayment {
  /**
   * What is left to do.
   *
   * @param failures the files that are still lent, each with the reason
   * @param spentBackups those whose files are all back in place
   */
  record Result(Map<RepoPath, String> failures, Set<String> spentBackups) {}

  private record Original(Backup backup, Backup.Item item) {}

  private record Step(RepoPath path, Local now, @Nullable StagedFile original) {}

  private final WorkTree tree;
  private final Backups backups;
  private final Observer observer;
  private final Map<RepoPath, String> failures = new TreeMap<>();
  private final Set<RepoPath> stillCovered = new HashSet<>();

  Repayment(WorkTree tree, Backups backups, Observer observer) {
    this.tree = tree;
    this.backups = backups;
    this.observer = observer;
  }

  Result run(Loan loan) {
    Map<RepoPath, Original> originals = originalsOf(loan);

    try (WorkTreeWriter writer = new WorkTreeWriter(tree);
        BackupWriter edits = backups.begin("run")) {
      List<Step> steps = new ArrayList<>();
      List<RepoPath> edited = new ArrayList<>();
      for (Map.Entry<RepoPath, Local> left : deleteAdded(loan, originals, writer).entrySet()) {
        RepoPath path = left.getKey();
        if (left.getValue() instanceof Local.Present file && !isAsLent(loan, path, file)) {
          if (!edits.copy(path, file.toVersion(null))) {
            failures.put(path, SkipReason.UNSTABLE.text());
            continue;
          }
          edited.add(path);
        }
        stage(writer, path, left.getValue(), originals.get(path)).ifPresent(steps::add);
      }
      writer.finishStaging();
      edits
          .finish(Backup.Synced.NEVER)
          .ifPresent(
              id ->
                  edited.forEach(
                      path ->
                          observer.warning(
                              path
                                  + " was changed while it was lent; get that content back with:"
                                  + " git ignoresync undo "
                                  + id)));
      steps.forEach(step -> commit(writer, step));
      writer.removeEmptyFolders(loan.folders());
    }
    Set<String> spent = new HashSet<>(loan.backups());
    Stream.concat(failures.keySet().stream(), stillCovered.stream())
        .forEach(path -> requireNonNull(loan.files().get(path)).covered().ifPresent(spent::remove));
    return new Result(failures, spent);
  }

  /**
   * Deletes the files that were only added, which works on a full disk too. Returns what is at the
   * paths that need more.
   */
  private Map<RepoPath, Local> deleteAdded(
      Loan loan, Map<RepoPath, Original> originals, WorkTreeWriter writer) {
    Set<RepoPath> tracked = tree.trackedAmong(loan.files().keySet());
    FileReader reader = new FileReader(tree);
    Map<RepoPath, Local> left = new TreeMap<>();
    for (RepoPath path : loan.files().keySet()) {
      Local now =
          tracked.contains(path) ? new Local.Skipped(SkipReason.TRACKED) : reader.inspect(path);
      Original original = originals.get(path);
      if (failures.containsKey(path) || isSettled(path, now, original)) {
        continue;
      }
      if (original == null && now instanceof Local.Present file && isAsLent(loan, path, file)) {
        commit(writer, new Step(path, now, null));
      } else {
        left.put(path, now);
      }
    }
    return left;
  }

  private static boolean isAsLent(Loan loan, RepoPath path, Local.Present file) {
    return file.content().equals(requireNonNull(loan.files().get(path)).version().content());
  }

  /** Whether nothing is to be done to a path, because it is as it was or must be left alone. */
  private boolean isSettled(RepoPath path, Local now, @Nullable Original original) {
    if (!(now instanceof Local.Skipped skipped)) {
      return now instanceof Local.Present file
          ? original != null && file.matches(original.item().version())
          : original == null;
    } else if (skipped.reason().isReadFailure()) {
      failures.put(path, skipped.reason().text());
    } else {
      stillCovered.add(path);
      observer.warning(
          path
              + " stays as it is: "
              + skipped.reason().text()
              + (original == null
                  ? ""
                  : "; the file that it covered is in backup " + original.backup().id()));
    }
    return true;
  }

  private Optional<Step> stage(
      WorkTreeWriter writer, RepoPath path, Local now, @Nullable Original original) {
    if (original == null) {
      return Optional.of(new Step(path, now, null));
    }
    StagedFile staged = writer.stage(path, original.item().version());
    staged.setModified(original.item().modified());
    try {
      backups.fill(original.backup(), original.item(), staged);
      return Optional.of(new Step(path, now, staged));
    } catch (Failure e) {
      writer.abandon(staged);
      failures.put(path, e.getMessage());
      return Optional.empty();
    }
  }

  private void commit(WorkTreeWriter writer, Step step) {
    try {
      if (!(step.original() == null
          ? writer.delete(step.path(), (Local.Present) step.now())
          : writer.put(step.original(), step.now()))) {
        failures.put(step.path(), SkipReason.UNSTABLE.text());
      }
    } catch (IOException e) {
      failures.put(step.path(), DiskErrors.reason(e));
    }
  }

  private Map<RepoPath, Original> originalsOf(Loan loan) {
    Map<RepoPath, Original> originals = new HashMap<>();
    for (String id : loan.backups()) {
      backups
          .find(id)
          .ifPresent(
              backup ->
                  backup.items().stream()
                      .filter(
                          item ->
                              loan.files().containsKey(item.path())
                                  && requireNonNull(loan.files().get(item.path()))
                                      .covered()
                                      .equals(Optional.of(id)))
                      .forEach(item -> originals.put(item.path(), new Original(backup, item))));
    }
    loan.files()
        .forEach(
            (path, lent) ->
                lent.covered()
                    .filter(id -> !originals.containsKey(path))
                    .ifPresent(
                        id ->
                            failures.put(
                                path,
                                "the file that it covers is in backup "
                                    + id
                                    + ", which opens only with the State or the"
                                    + " IGNORESYNC_CREDENTIAL that the run had")));
    return originals;
  }
}
