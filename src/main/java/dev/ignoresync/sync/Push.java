package dev.ignoresync.sync;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import dev.ignoresync.plan.Plan;
import dev.ignoresync.vault.Publisher;
import dev.ignoresync.vault.Retries;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.worktree.FileChanged;
import dev.ignoresync.worktree.IgnoreRules;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Uploads local changes as one revision, or, if any file is in conflict, none of them. */
public final class Push {
  /** The flags of {@code push}. */
  public record Options(Scope scope, boolean dryRun, boolean force, boolean prune) {}

  private final Replica replica;
  private final Options options;
  private final Publisher publisher;
  private final Predicate<List<RepoPath>> confirmRemoval;
  private final Set<RepoPath> confirmed = new HashSet<>();

  public Push(
      Replica replica, Author author, Options options, Predicate<List<RepoPath>> confirmRemoval) {
    this.replica = replica;
    this.options = options;
    this.publisher = new Publisher(replica.vault(), replica.identity(), author, replica.observer());
    this.confirmRemoval = confirmRemoval;
  }

  public Report run() {
    return run(plan -> {});
  }

  /** {@code review} sees each plan before anything is done about it, and throws to refuse it. */
  public Report run(Consumer<Report> review) {
    replica.refresh();
    replica.requirePatterns();
    if (!options.dryRun()) {
      replica.lock();
    }
    Retries retries = new Retries(replica.observer());
    while (true) {
      try {
        Optional<Report> report = attempt(replica.requirePatterns(), review);
        if (report.isPresent()) {
          warnOfDependencies(report.get());
          return report.get();
        }
        retries.lostRace();
        replica.refresh();
      } catch (FileChanged e) {
        replica.statCache().clear();
        retries.mishap(e);
      }
    }
  }

  /** Returns nothing if another machine moved the head first. */
  private Optional<Report> attempt(Snapshot parent, Consumer<Report> review) {
    Revision revision = parent.head().newest();
    Plan plan = Survey.ofAll(replica, revision, options.scope());
    options.scope().requireEachIn(plan.files().stream().map(FilePlan::path).toList(), revision);
    Survey.requireReadable(plan);
    Report planned =
        new Report(
            revision.number(),
            plan.files().stream().flatMap(file -> decide(file).stream()).toList(),
            Optional.empty());
    review.accept(planned);
    boolean refused = !planned.with(Change.Action.CONFLICT).isEmpty();
    if (refused || planned.with(Change.Action.UPLOAD, Change.Action.REMOVE).isEmpty()) {
      if (!options.dryRun()) {
        replica.ledger().save(plan.base());
      }
      if (!options.dryRun() && !refused) {
        release(plan);
      }
      return Optional.of(
          new Report(
              revision.number(),
              planned.with(Change.Action.CONFLICT, Change.Action.SKIP),
              Optional.empty()));
    }
    Upload upload = new Upload(replica.tree(), revision, plan.base(), planned);
    replica.vault().requireActive(parent.head());
    if (options.dryRun()) {
      return Optional.of(planned);
    }
    requireConsent(planned.with(Change.Action.REMOVE).stream().map(Change::path).toList());
    new IgnoreRules(replica.tree())
        .requireIgnored(planned.with(Change.Action.UPLOAD).stream().map(Change::path).toList());
    Publisher.Outcome outcome =
        publisher.append(parent, revision.patterns(), upload.entries(), upload.sources());
    replica.accept(outcome.current());
    if (!outcome.landed()) {
      return Optional.empty();
    }
    replica.ledger().save(upload.base());
    release(plan);
    return Optional.of(new Report(revision.number() + 1, planned.changes(), Optional.empty()));
  }

  private Optional<Change> decide(FilePlan file) {
    if (file.held() && !options.scope().names(file.path())) {
      return Optional.of(
          new Change(file, Change.Action.SKIP, "it is held; push it by name to publish it"));
    } else if (options.prune() && file.isPrunable()) {
      return Optional.of(new Change(file, Change.Action.REMOVE));
    } else if (options.prune() && file.state() == FileState.MISSING) {
      return Optional.of(
          new Change(
              file,
              Change.Action.SKIP,
              "not removed, since this work tree never had the stored version"));
    }
    return switch (file.state().onPush()) {
      case NOTHING -> Optional.empty();
      case UPLOAD -> Optional.of(new Change(file, Change.Action.UPLOAD));
      case REFUSE ->
          Optional.of(
              options.force() ? new Change(file, Change.Action.UPLOAD) : Change.conflict(file));
      case SKIP -> Optional.of(new Change(file, Change.Action.SKIP));
    };
  }

  /** Pushing a held file by name ends the hold, if the store now has what the work tree has. */
  private void release(Plan plan) {
    replica
        .holds()
        .change(
            List.of(),
            plan.files().stream()
                .filter(file -> file.held() && options.scope().names(file.path()))
                .filter(
                    file ->
                        file.local() instanceof Local.Present
                            || (options.prune() && file.isPrunable()))
                .map(FilePlan::path)
                .toList());
  }

  private void requireConsent(List<RepoPath> removals) {
    if (!confirmed.containsAll(removals) && !confirmRemoval.test(removals)) {
      throw Failure.decision(
          "nothing was pushed or removed",
          "Run it again without --prune, or with --yes to remove those files.");
    }
    confirmed.addAll(removals);
  }

  private void warnOfDependencies(Report report) {
    Map<String, Long> counts =
        DependencyFolders.count(report.with(Change.Action.UPLOAD).stream().map(Change::path));
    counts.forEach(
        (folder, count) ->
            replica
                .observer()
                .warning(
                    "the patterns select "
                        + Words.count(count, "file")
                        + " inside "
                        + folder
                        + ", a dependency folder; leave it out with: git ignoresync set --add '!"
                        + folder
                        + "/'"));
  }
}
