package dev.ignoresync.hooks;

import dev.ignoresync.model.Author;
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
  private final boolean global;

  /** A {@code global} hook was not asked for in this repository, and leaves a submodule alone. */
  public HookRun(
      WorkTree tree,
      Surroundings surroundings,
      boolean global,
      Observer observer,
      Context context) {
    this.tree = tree;
    this.stamper = new Stamper(tree, surroundings);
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
    return Limited.inTime(
        deadline(),
        "pull",
        () ->
            open()
                .flatMap(
                    replica -> {
                      try (replica) {
                        return pull(replica);
                      }
                    }));
  }

  /** Throws {@link PlainText} if the commits add a synced file. */
  public Optional<Report> push(Outgoing outgoing) {
    if (stamper.isMarkedUnknown()) {
      return Optional.empty();
    }
    Optional<Replica> opened = Limited.inTime(deadline(), "push", this::open);
    if (opened.isEmpty()) {
      return Optional.empty();
    }
    // The guard is local work and has no time limit. It comes first so that it also works offline.
    Replica replica = opened.get();
    guard(replica, outgoing);
    Unattended unattended = new Unattended(replica);
    Unattended.Presence presence = Limited.inTime(deadline(), "push", unattended::look);
    guard(replica, outgoing);
    boolean syncs =
        presence == Unattended.Presence.SYNCED
            && !isMidway()
            && !PushArguments.isDryRun(Ancestors.gitCommand());
    return Limited.inTime(
        deadline(),
        "push",
        () -> {
          try (replica) {
            if (presence == Unattended.Presence.UNKNOWN) {
              stamper.markUnknown();
            }
            if (!syncs) {
              return Optional.empty();
            }
            Report report = unattended.push(context.author(), context::changed);
            stamper.renewIfWithdrawn(replica, observer);
            return Optional.of(report);
          }
        });
  }

  private Optional<Report> pull(Replica replica) {
    Unattended unattended = new Unattended(replica);
    Unattended.Presence presence;
    try {
      presence = unattended.look();
    } finally {
      warnOfExposure(replica);
    }
    if (presence == Unattended.Presence.UNKNOWN) {
      stamper.markUnknown();
      return Optional.empty();
    }
    Optional<Report> report =
        presence == Unattended.Presence.SYNCED ? Optional.of(unattended.pull()) : Optional.empty();
    stamper.renew(replica, observer);
    return report;
  }

  private Optional<Replica> open() {
    if (!context.hasIdentity() || (global && HookSettings.isSubmodule(tree))) {
      stamper.markUnknown();
      return Optional.empty();
    }
    return Optional.of(context.replica(observer));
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

  private static void guard(Replica replica, Outgoing outgoing) {
    SortedMap<RepoPath, String> added = outgoing.adding(Standing.storedPaths(replica));
    if (!added.isEmpty()) {
      throw new PlainText(added);
    }
  }

  private boolean isMidway() {
    return Stream.of("rebase-merge", "rebase-apply", "BISECT_START")
        .anyMatch(name -> Files.exists(tree.gitDir().resolve(name)));
  }

  private long deadline() {
    return System.nanoTime() + Limited.time(tree.config()).toNanos();
  }
}
