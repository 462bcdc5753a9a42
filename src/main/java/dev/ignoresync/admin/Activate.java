package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.device.State;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import java.nio.file.Path;
import java.util.Optional;

/** Joins the Environment of a Credential, or adds its key. The store vouches for the key first. */
public final class Activate {
  /** What changed on this machine. */
  public enum Change {
    JOINED,
    KEY_ADDED,
    KEY_KNOWN
  }

  /** The Environment as it is now, and the key that the Credential held. */
  public record Result(Environment environment, KeyId key, Change change) {}

  private final StateFile stateFile;
  private final Backends backends;

  public Activate(StateFile stateFile, Backends backends) {
    this.stateFile = stateFile;
    this.backends = backends;
  }

  /**
   * {@code folder} is where this machine has a folder Environment, if not where the Credential
   * says.
   */
  public Result run(String name, Credential credential, Optional<Path> folder) {
    if (folder.isPresent() && !(credential.location() instanceof Location.Folder)) {
      throw Failure.usage(
          "this Credential is for " + credential.location() + ", not for a folder",
          "Run the command again without --folder.");
    }
    State before = stateFile.load();
    backends.environmentObject(merged(before, name, credential, folder)).verify(credential.key());
    State after = stateFile.update(state -> state.with(merged(state, name, credential, folder)));
    Change change =
        before
            .find(name)
            .map(
                known ->
                    known.keys().all().contains(credential.key())
                        ? Change.KEY_KNOWN
                        : Change.KEY_ADDED)
            .orElse(Change.JOINED);
    return new Result(after.require(name), credential.key().id(), change);
  }

  private Environment merged(
      State state, String name, Credential credential, Optional<Path> folder) {
    Environment known =
        state.find(name).orElseGet(() -> Environment.joining(name, credential, Optional.empty()));
    if (!known.secretId().equals(credential.secretId())) {
      throw Failure.usage(
          "this Credential is from another Environment than this machine's '"
              + name
              + "', which is in "
              + known.location(),
          "To have both, give the new one a name: git ignoresync activate --environment NAME");
    }
    Environment merged =
        known
            .withKeys(known.keys().plus(credential.key()))
            .withProfile(backends.profileToRemember(known.profile()));
    return folder
        .map(path -> merged.withLocation(new Location.Folder(path.toString())))
        .orElse(merged);
  }
}
