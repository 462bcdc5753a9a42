package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.store.Backend;
import dev.ignoresync.vault.EnvironmentObject;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.Repositories;
import dev.ignoresync.vault.Rewrapper;
import dev.ignoresync.vault.Vault;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Moves repositories to the active MasterKey. Each moves in one write, so any stop is safe. */
public final class Rewrap {
  /** What became of one repository. */
  public sealed interface Outcome {}

  /** {@code exposed} are the files, past and present, that a holder of the old key could read. */
  public record Moved(Identity identity, KeyId from, Set<RepoPath> exposed) implements Outcome {}

  public record AlreadyThere(Identity identity) implements Outcome {}

  public record Failed(RepositoryId id, Failure failure) implements Outcome {}

  private final Environment environment;
  private final Backend backend;
  private final Observer observer;

  public Rewrap(Environment environment, Backend backend, Observer observer) {
    this.environment = environment;
    this.backend = backend;
    this.observer = observer;
  }

  /** A rewrap to a superseded key would look like a finished offboarding, and not be one. */
  public void warnOfNewerKey() {
    KeyId newest = new EnvironmentObject(backend, environment.secretId()).read().newest();
    if (newest.compareTo(environment.keys().active().id()) > 0) {
      observer.warning(
          "the Environment has the newer key "
              + newest
              + ", which this machine lacks; to finish that rotation, activate it and rewrap"
              + " again");
    }
  }

  /** Returns nothing if the store does not have the repository. */
  public Optional<Outcome> one(RepositoryId id) {
    Rewrapper rewrapper = new Rewrapper(new Vault(backend, environment.keys(), id), observer);
    return rewrapper
        .run()
        .map(
            result ->
                result.moved()
                    ? new Moved(
                        result.head().identity(), result.from(), exposed(rewrapper, result.head()))
                    : new AlreadyThere(result.head().identity()));
  }

  /**
   * Tells each outcome as it comes. {@code guard} may refuse a repository, by failing. One bad
   * repository does not keep the others on the old key.
   */
  public void all(Consumer<RepositoryId> guard, Consumer<Outcome> listener) {
    for (RepositoryId id : Repositories.in(backend.store())) {
      try {
        guard.accept(id);
        one(id).ifPresent(listener);
      } catch (Failure e) {
        listener.accept(new Failed(id, e));
        if (e.kind() == Failure.Kind.UNREACHABLE) {
          return;
        }
      }
    }
  }

  /**
   * The repository has moved by now, and a second run would name nothing, so this does not fail.
   */
  private Set<RepoPath> exposed(Rewrapper rewrapper, Head head) {
    try {
      return rewrapper.everStored(head);
    } catch (Failure e) {
      observer.warning(
          "only the current files of " + head.identity() + " are listed: " + e.getMessage());
      return head.newest().manifest().files().keySet();
    }
  }
}
