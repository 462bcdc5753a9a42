package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.device.State;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.model.Observer;
import dev.ignoresync.vault.EnvironmentObject;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes a new MasterKey. It becomes active here only once the store lists it and its Credential has
 * been handed over, so no repository can move to a key that others cannot get. Until then it waits
 * in the State, and the next run takes it up.
 */
public final class Rotate {
  private final StateFile stateFile;
  private final Backends backends;
  private final Observer observer;

  public Rotate(StateFile stateFile, Backends backends, Observer observer) {
    this.stateFile = stateFile;
    this.backends = backends;
    this.observer = observer;
  }

  /**
   * Returns the new key's ID. {@code handOver} must fail if the user did not get the Credential.
   */
  public KeyId run(String name, Consumer<Credential> handOver) {
    return stateFile.inTurn(
        "rotate-lock",
        () -> {
          State state = stateFile.load();
          Environment environment = state.require(name);
          EnvironmentObject marker = backends.environmentObject(environment);
          KeyId listed = marker.read().newest();
          KeyId newest = Collections.max(List.of(listed, environment.keys().active().id()));
          MasterKey key =
              state.unfinished().stream()
                  .filter(other -> other.secretId().equals(environment.secretId()))
                  .map(other -> other.keys().active())
                  .filter(waiting -> waiting.id().compareTo(newest) >= 0)
                  .findFirst()
                  .orElseGet(() -> MasterKey.generate(newest.generation() + 1));
          if (environment.keys().find(listed).isEmpty() && !listed.equals(key.id())) {
            observer.warning(
                "someone else made key "
                    + listed
                    + ", which this machine lacks; a repository under it can be rewrapped only"
                    + " after that key is activated too");
          }
          Environment rotated = environment.withKeys(environment.keys().plus(key));
          stateFile.update(before -> before.withUnfinished(rotated));
          marker.register(key, observer);
          handOver.accept(rotated.credential());
          stateFile.update(
              before ->
                  before.with(
                      before.require(name).withKeys(before.require(name).keys().plus(key))));
          return key.id();
        });
  }
}
