package dev.ignoresync.cli;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.device.CiEnvironment;
import dev.ignoresync.device.Environment;
import dev.ignoresync.device.State;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.hooks.GlobalHooks;
import dev.ignoresync.hooks.LocalHooks;
import dev.ignoresync.hooks.Stamper;
import dev.ignoresync.hooks.Surroundings;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Typed;
import dev.ignoresync.sync.Loans;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Scope;
import dev.ignoresync.worktree.Git;
import dev.ignoresync.worktree.GitConfig;
import dev.ignoresync.worktree.RepositoryIdentity;
import dev.ignoresync.worktree.WorkTree;
import dev.ignoresync.worktree.WorkTreeLock;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the parts that a command needs. Flags beat variables, and variables beat Git's config. */
final class Wiring {
  private final Invocation invocation;
  private final RootCommand options;
  private final Output output;
  private final Git git;
  private final GitConfig config;
  private @Nullable WorkTree workTree;
  private @Nullable Identity identity;
  private @Nullable StateFile stateFile;
  private @Nullable Environment environment;
  private @Nullable Replica lastReplica;

  Wiring(Invocation invocation, RootCommand options, Output output) {
    this.invocation = invocation;
    this.options = options;
    this.output = output;
    this.git = new Git(invocation.directory(), invocation.variables());
    this.config = new GitConfig(git);
  }

  /**
   * The same command line, with the State and Git's config as they are now. The keystore is not
   * asked again, since each asking leaves a connection open.
   */
  Wiring afresh() {
    Wiring fresh = new Wiring(invocation, options, output);
    fresh.stateFile = stateFile;
    return fresh;
  }

  Invocation invocation() {
    return invocation;
  }

  Output output() {
    return output;
  }

  Prompts prompts() {
    return new Prompts(invocation, output);
  }

  String environmentName() {
    return Environment.checkName(
        Optional.ofNullable(options.environment)
            .or(() -> invocation.variable("IGNORESYNC_ENVIRONMENT"))
            .or(() -> config.get("ignoresync.environment"))
            .map(Typed::trim)
            .orElse(Environment.DEFAULT_NAME));
  }

  Optional<String> regionFlag() {
    return Optional.ofNullable(options.region)
        .map(region -> Typed.trim(region).toLowerCase(Locale.ROOT));
  }

  /** After bootstrap the Credential decides the region. */
  void checkRegion(Location location) {
    if (regionFlag().isPresent() && !regionFlag().equals(location.signingRegion())) {
      throw Failure.usage(
          "--region "
              + regionFlag().get()
              + " contradicts the Environment, which is in "
              + location,
          "Leave --region out.");
    }
  }

  boolean isCi() {
    return invocation.variable(CiEnvironment.VARIABLE).isPresent();
  }

  /** The chosen Environment, as it was when first asked for. */
  synchronized Environment environment() {
    if (environment == null) {
      environment =
          invocation
              .variable(CiEnvironment.VARIABLE)
              .map(CiEnvironment::parse)
              .orElseGet(this::activatedEnvironment);
    }
    checkRegion(environment.location());
    return environment;
  }

  StateFile stateFile() {
    if (stateFile == null) {
      stateFile = new StateFile(settingsFolder(), invocation.variables(), output);
    }
    return stateFile;
  }

  private Environment activatedEnvironment() {
    State state = stateFile().load();
    if (state.find(environmentName()).isEmpty()
        && invocation.variables().containsKey(CiEnvironment.VARIABLE)) {
      throw Failure.access(
          "not activated: "
              + CiEnvironment.VARIABLE
              + " is set but empty, and this machine has no such Environment",
          "In CI, check that the job is given the secret; jobs from forks are not. Elsewhere, run:"
              + " git ignoresync activate");
    }
    return state.require(environmentName());
  }

  private Path settingsFolder() {
    return new UsersFolders(invocation).settings();
  }

  Backends backends() {
    return new Backends(
        invocation.variables(),
        Optional.ofNullable(options.profile),
        config.get("ignoresync.profile"));
  }

  private synchronized WorkTree workTree() {
    if (workTree == null) {
      workTree = WorkTree.find(git, config);
    }
    return workTree;
  }

  private synchronized Identity identity() {
    if (identity == null) {
      identity = RepositoryIdentity.of(workTree(), options.remote);
    }
    return identity;
  }

  boolean hasLentFiles() {
    return workTreeIfAny().filter(Loans::existIn).isPresent();
  }

  /** Whatever the command, it first takes back the files of a run that was killed. */
  void finishInterruptedRun() {
    try {
      workTreeIfAny().ifPresent(WorkTreeLock::tidyUp);
      workTreeIfAny()
          .filter(Loans::existIn)
          .ifPresent(tree -> new Loans(tree, environment(), output).recoverIfFree());
    } catch (Failure e) {
      output.warning("a run has files lent here: " + e.getMessage());
    }
  }

  /** Whether the command runs in a work tree that has an identity, or is meant to. */
  boolean hasRepository() {
    try {
      identity();
      return true;
    } catch (Failure none) {
      // A remote that was asked for by name must be reported, not passed over.
      return workTreeIfAny().isPresent()
          && (options.remote != null || config.get("ignoresync.remote").isPresent());
    }
  }

  Optional<WorkTree> workTreeIfAny() {
    try {
      return Optional.of(workTree());
    } catch (Failure notInOne) {
      return Optional.empty();
    }
  }

  /** The value of {@code --folder}. */
  Path storeFolder(String given) {
    Path folder = new UsersFolders(invocation).store(given, workTreeIfAny());
    checkRegion(new Location.Folder(folder.toString()));
    return folder;
  }

  Replica replica() {
    return replica(output);
  }

  Replica replica(Observer observer) {
    WorkTree tree = workTree();
    Identity repository = identity();
    tree = tree.without(settingsFolder());
    if (environment().location() instanceof Location.Folder store) {
      tree = tree.without(Path.of(store.path()));
    }
    lastReplica =
        new Replica(tree, repository, environment(), backends().open(environment()), observer);
    return lastReplica;
  }

  LocalHooks localHooks() {
    return new LocalHooks(workTree(), output);
  }

  GlobalHooks globalHooks() {
    return new GlobalHooks(git, settingsFolder(), output);
  }

  Surroundings surroundings() {
    return new Surroundings(
        invocation.variables(), isCi() ? Optional.empty() : Optional.of(stateFile().file()));
  }

  /**
   * Spares the next checkout a start of the program, after a command that has changed the records.
   */
  void renewStamp() {
    if (lastReplica != null && lastReplica.hasLocked()) {
      Replica replica = lastReplica;
      stamper().ifPresent(stamper -> stamper.renewIfWithdrawn(replica, output));
    }
  }

  /**
   * A hook is given no flags, so a command that has them may be about another store or repository.
   */
  Optional<Stamper> stamper() {
    return options.environment == null && options.remote == null
        ? Optional.of(new Stamper(workTree(), surroundings()))
        : Optional.empty();
  }

  Scope scope(Replica replica, List<String> paths) {
    return Scope.of(replica.tree(), invocation.directory(), paths);
  }

  Author author() {
    String name =
        invocation
            .variable("GIT_AUTHOR_NAME")
            .or(() -> config.get("user.name"))
            .or(() -> config.get("user.email"))
            .orElseGet(() -> System.getProperty("user.name"));
    return new Author(name, HostName.of(invocation));
  }
}
