package dev.ignoresync.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.plan.Planner;
import dev.ignoresync.worktree.Scanner;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Scans a work tree and plans against a revision: the first half of every command. */
final class Survey {
  private Survey() {}

  /** Plans the stored paths and all local files that the patterns match. */
  static Plan ofAll(Replica replica, Revision revision, Scope scope) {
    Scanner scanner = replica.scanner(revision.patterns(), revision.manifest().entries());
    for (String name : scanner.unsafeNames()) {
      replica
          .observer()
          .warning(
              "skipped "
                  + name
                  + (name.getBytes(UTF_8).length > Limits.PATH_BYTES
                      ? ": its path passes the limit of 4,096 bytes"
                      : ": its name is not UTF-8, or is not safe on every system")
                  + "; rename it to sync it");
    }
    for (String folder : scanner.closedFolders()) {
      replica
          .observer()
          .warning(
              "cannot look inside "
                  + folder
                  + "; if nothing there is to be synced: git ignoresync set --add "
                  + Words.shellQuoted("!/" + folder + "/"));
    }
    return Planner.plan(
        replica.ledger().base(),
        scan(replica, scope::contains, scanner::scanAll),
        revision.manifest(),
        replica.holds().paths());
  }

  /** Plans the stored paths only. */
  static Plan ofStored(Replica replica, Revision revision, Scope scope) {
    Scanner scanner = replica.scanner(revision.patterns(), revision.manifest().entries());
    return Planner.plan(
        replica.ledger().base(),
        scan(replica, scope::contains, scanner::scanStored),
        revision.manifest(),
        replica.holds().paths());
  }

  /** Plans just these paths, also those that are gone or that the patterns no longer match. */
  static List<FilePlan> ofPaths(Replica replica, Revision revision, Collection<RepoPath> paths) {
    Map<RepoPath, Entry> entries = new HashMap<>();
    paths.forEach(
        path ->
            entries.put(
                path, revision.manifest().entries().getOrDefault(path, new Entry.Removed(0))));
    Scanner scanner = replica.scanner(new Patterns(List.of("*")), entries);
    Set<RepoPath> held = replica.holds().paths();
    return scan(replica, entries::containsKey, scanner::scanStored).entrySet().stream()
        .map(
            local ->
                Planner.planOne(
                    local.getKey(),
                    replica.ledger().base().files().get(local.getKey()),
                    local.getValue(),
                    revision.manifest().entries().get(local.getKey()),
                    held.contains(local.getKey())))
        .toList();
  }

  /** A lent file is not the user's, so it is not even read. */
  private static SortedMap<RepoPath, Local> scan(
      Replica replica,
      Predicate<RepoPath> scope,
      Function<Predicate<RepoPath>, SortedMap<RepoPath, Local>> scanner) {
    Set<RepoPath> lent = replica.loans().current().files().keySet();
    SortedMap<RepoPath, Local> locals = scanner.apply(scope.and(path -> !lent.contains(path)));
    lent.stream()
        .filter(scope)
        .forEach(path -> locals.put(path, new Local.Skipped(SkipReason.LENT)));
    return locals;
  }

  /** Going on without a file that ought to be synced would pass for a success. */
  static void requireReadable(Plan plan) {
    for (FilePlan file : plan.files()) {
      if (file.skipReason().equals(Optional.of(SkipReason.UNREADABLE))) {
        throw Failure.other(
            "cannot read " + file.path() + ", so nothing was changed",
            "Check its owner and permissions, and those of its folders, or leave it out of the"
                + " patterns.");
      } else if (file.skipReason().equals(Optional.of(SkipReason.UNSTABLE))) {
        throw Failure.other(
            file.path() + " keeps changing while it is read, so nothing was changed",
            "Stop what is writing to it, or leave it out of the patterns.");
      }
    }
  }
}
