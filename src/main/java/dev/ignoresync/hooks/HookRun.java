package dev.ignoresync.hooks;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.process.Ancestors;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import dev.ignoresync.sync.Standing;
import dev.ignoresync.sync.Unattended;
import dev.ignoresync.worktree.Exposure;
import dev.ignoresync.worktree.HookSettings;
import dev.ignoresync.worktree.Outgoing;
import dev.ignoresync.worktree.Stamp;
import dev.ignoresync.worktree.WorkTree;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;

/** The work of one hook, once the script has found that there may be some. */
public final class HookRun {
  /** What a hook needs of the program around it. */
  public interface Context {
    /** Whether the repository has an identity. Without one it cannot be in any store. */
    boolean hasIdentity();

    Replica replica(Observer observer);

    Author author();

    /** Hears of each set of changes as soon as it is made. */
    void changed(Report report);
  }

  private final WorkTree tree;
  private final Stamper stamper;
  private final Observer observer;
  private final Context context;
  private final Surroundings surroundings;
  private final Stamp stamp;
  private final boolean global;

  /** Whether the store has answered that it has this repository. */
  private volatile boolean found;

  /** A {@code global} hook was not asked for in this repository, and leaves a submodule alone. */
  public HookRun(
      WorkTree tree,
      Surroundings surroundings,
      boolean global,
      Observer observer,
      Context context) {
    this.tree = tree;
    this.stamper = new Stamper(tree, surroundings);
    this.surroundings = surroundings;
    this.stamp = new Stamp(tree);
    this.global = global;
    this.observer = new Limited(observer);
    this.context = context;
  }

  /** Returns the report, whose conflicts and failures are the caller's to tell. */
  public Optional<Report> pull(Hook hook) {
    // With the apply backend, a rebase checks out before it makes the folder that the script looks
    // for.
    if (hook == Hook.POST_CHECKOUT
        && Ancestors.gitCommand().stream().limit(1).anyMatch("rebase"::equals)) {
      return Optional.empty();
    }
    TimeLimit limit = new TimeLimit(tree.config(), "pull");
    try {
      return limit.run(() -> open().flatMap(this::pull));
    } catch (Failure e) {
      if (!mayBeUnrelated() || stamper.noteNoAnswer()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Throws {@link PlainText} if the commits add a synced file. */
  public Optional<Report> push(Outgoing outgoing) {
    if (stamper.isMarkedUnknown()) {
      return Optional.empty();
    }
    TimeLimit limit = new TimeLimit(tree.config(), "push");
    try {
      return openOrGuard(outgoing, limit).flatMap(replica -> push(replica, outgoing, limit));
    } catch (Failure e) {
      if (!mayBeUnrelated()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Optional<Report> pull(Replica replica) {
    try (replica) {
      Unattended unattended = new Unattended(replica);
      Unattended.Presence presence;
      try {
        presence = look(unattended);
      } finally {
        warnOfExposure(replica);
      }
      if (presence == Unattended.Presence.UNKNOWN) {
        return Optional.empty();
      }
      Optional<Report> report =
          presence == Unattended.Presence.SYNCED
              ? Optional.of(unattended.pull())
              : Optional.empty();
      stamper.renew(replica, observer);
      return report;
    }
  }

  private Optional<Report> push(Replica replica, Outgoing outgoing, TimeLimit limit) {
    // The guard is local work and has no time limit. It comes first so that it also works offline.
    guard(outgoing, Standing.storedPaths(replica));
    Unattended unattended = new Unattended(replica);
    Unattended.Presence presence = limit.run(() -> look(unattended));
    guard(outgoing, Standing.storedPaths(replica));
    boolean syncs =
        presence == Unattended.Presence.SYNCED
            && !isMidway()
            && !PushArguments.isDryRun(Ancestors.gitCommand());
    return limit.run(
        () -> {
          try (replica) {
            if (!syncs) {
              return Optional.empty();
            }
            Report report = unattended.push(context.author(), context::changed);
            stamper.renewIfWithdrawn(replica, observer);
            return Optional.of(report);
          }
        });
  }

  /** Without the keys, as behind a locked keystore, the stamp still names the synced files. */
  private Optional<Replica> openOrGuard(Outgoing outgoing, TimeLimit limit) {
    try {
      return limit.run(this::open);
    } catch (Failure e) {
      guard(outgoing, stamp.paths());
      throw e;
    }
  }

  private Optional<Replica> open() {
    if (!context.hasIdentity()
        || (mayBeUnrelated() && surroundings.lacksState())
        || (global && HookSettings.isSubmodule(tree))) {
      markUnknown();
      return Optional.empty();
    }
    return Optional.of(context.replica(observer));
  }

  private Unattended.Presence look(Unattended unattended) {
    Unattended.Presence presence = unattended.look();
    found = presence != Unattended.Presence.UNKNOWN;
    if (!found) {
      markUnknown();
    }
    return presence;
  }

  /** Global hooks reach every clone, and most of those have nothing to do with ignoresync. */
  private boolean mayBeUnrelated() {
    return global && !found && !Standing.wasEverSynced(tree);
  }

  private void markUnknown() {
    if (!stamp.paths().isEmpty()) {
      observer.warning(
          "the files here no longer sync, since the remote or the Environment has changed; see:"
              + " git ignoresync status");
    }
    stamper.markUnknown();
  }

  private void warnOfExposure(Replica replica) {
    Set<RepoPath> stored = Standing.storedPaths(replica);
    List<RepoPath> open = new Exposure(tree, stored).addableAmong(stored);
    if (!open.isEmpty()) {
      observer.warning(
          "Git does not ignore "
              + open.get(0)
              + (open.size() > 1
                  ? " and " + (open.size() - 1) + " more synced files"
                  : ", a synced file,")
              + " on this branch, so git add would take it; list it in .git/info/exclude to cover"
              + " every branch");
    }
  }

  private static void guard(Outgoing outgoing, Set<RepoPath> synced) {
    SortedMap<RepoPath, String> added = outgoing.adding(synced);
    if (!added.isEmpty()) {
      throw new PlainText(added);
    }
  }

  private boolean isMidway() {
    return Stream.of("rebase-merge", "rebase-apply", "BISECT_START")
        .anyMatch(name -> Files.exists(tree.gitDir().resolve(name)));
  }
}
