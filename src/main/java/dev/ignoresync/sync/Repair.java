package dev.ignoresync.sync;

import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Base;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.vault.DamagedObject;
import dev.ignoresync.vault.Mending;
import dev.ignoresync.vault.MissingObject;
import dev.ignoresync.vault.PieceSource;
import dev.ignoresync.vault.Restart;
import dev.ignoresync.vault.Retries;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.Vault;
import dev.ignoresync.worktree.FileChanged;
import dev.ignoresync.worktree.FileReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The first half of {@code push --repair}: makes the store whole, as far as local files allow. */
public final class Repair {
  /**
   * What was done, or would be in a dry run.
   *
   * @param restarted whether a new lineage took the place of an unusable head
   * @param damaged how many faults were found in revisions and packs
   * @param lost the current files that stay damaged, since this work tree lacks their content
   * @param lastBroken the newest revision that stays damaged, or 0
   */
  public record Result(
      boolean restarted,
      int damaged,
      List<RepoPath> repaired,
      List<RepoPath> lost,
      long lastBroken) {}

  private final Replica replica;
  private final Author author;
  private final boolean dryRun;
  private final Predicate<Optional<Revision>> confirmRestart;

  /** {@code confirmRestart} is told the revision that a new lineage would start from. */
  public Repair(
      Replica replica,
      Author author,
      boolean dryRun,
      Predicate<Optional<Revision>> confirmRestart) {
    this.replica = replica;
    this.author = author;
    this.dryRun = dryRun;
    this.confirmRestart = confirmRestart;
  }

  public Result run() {
    if (!dryRun) {
      replica.lockOffline();
    }
    Retries retries = new Retries(replica.observer());
    while (true) {
      try {
        Optional<Result> result = faultOfHead().isEmpty() ? mend() : restart();
        if (result.isPresent()) {
          return result.get();
        }
        retries.lostRace();
      } catch (FileChanged | MissingObject e) {
        replica.statCache().clear();
        retries.mishap(e);
      }
    }
  }

  /**
   * Why the head is of no use, if so. A head that was rolled back opens, and is not ours to mend.
   */
  private Optional<String> faultOfHead() {
    Vault vault = replica.vault();
    try {
      Optional<Snapshot> head = vault.head().fetch(null);
      if (head.isPresent()) {
        replica.accept(head);
        return Optional.empty();
      } else if (replica.ledger().remembered().isEmpty() && !vault.hasObjects()) {
        throw replica.notStored();
      }
      return Optional.of(
          vault.head().describe() + " is gone, by accident or through git ignoresync rm");
    } catch (DamagedObject e) {
      return Optional.of(e.getMessage());
    } catch (NewerFormat e) {
      vault.requireEnvironment();
      throw Restart.moveItAway(e);
    }
  }

  private Optional<Result> mend() {
    Snapshot parent = replica.current().orElseThrow();
    Mending mending =
        new Mending(replica.vault(), parent.head(), () -> localPieces(parent.head().newest()));
    // What a gc has deleted meanwhile is not damage.
    if (!mending.damage().isEmpty()
        && replica.refresh().filter(now -> now.version().equals(parent.version())).isEmpty()) {
      return Optional.empty();
    }
    mending.damage().forEach(damage -> replica.observer().warning(damage.getMessage()));
    if (!dryRun && mending.changesAnything()) {
      Optional<Snapshot> written = mending.apply(parent);
      if (written.isEmpty()) {
        return Optional.empty();
      }
      replica.accept(written);
      replica.ledger().save(replica.ledger().base());
    }
    return Optional.of(
        new Result(
            false,
            mending.damage().size(),
            mending.repaired(),
            mending.lost(),
            mending.lastBroken()));
  }

  private Optional<Result> restart() {
    Observer observer = replica.observer();
    Restart restart =
        new Restart(replica.vault(), replica.ledger().remembered().map(Snapshot::head), observer);
    // Asked again, so that a head which someone has just repaired is never the one to be replaced.
    Optional<String> fault = faultOfHead();
    if (fault.isEmpty()) {
      return Optional.empty();
    }
    observer.warning(fault.get());
    if (dryRun) {
      return Optional.of(new Result(true, 0, List.of(), List.of(), 0));
    } else if (!confirmRestart.test(restart.from())) {
      throw Failure.decision(
          "nothing was repaired or pushed",
          "Put back a good head, from the bucket's earlier versions or from a backup. Or go ahead"
              + " with: git ignoresync push --repair --yes");
    }
    return restart
        .run(replica.identity(), author, this::localPieces)
        .map(
            result -> {
              replica.restartAt(
                  result.snapshot(), result.continued() ? replica.ledger().base() : Base.NONE);
              for (RepoPath path : result.leftOut()) {
                observer.warning(
                    "the stored "
                        + path
                        + " cannot be recovered; any machine that has it can push it");
              }
              return new Result(true, 0, result.repaired(), List.of(), 0);
            });
  }

  /** A held or edited file may serve too: only pieces that the store once had are taken. */
  private List<PieceSource> localPieces(Revision revision) {
    FileReader reader = new FileReader(replica.tree());
    List<PieceSource> sources = new ArrayList<>();
    for (FilePlan file : Survey.ofAll(replica, revision, Scope.ALL).files()) {
      if (file.local() instanceof Local.Present local) {
        sources.addAll(Upload.sourcesOf(reader, file.path(), local.content()));
      }
    }
    return sources;
  }
}
