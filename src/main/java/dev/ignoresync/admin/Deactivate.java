package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.device.StateFile;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Typed;
import dev.ignoresync.store.Backend;
import dev.ignoresync.vault.Repositories;
import dev.ignoresync.vault.Vault;
import java.util.Locale;
import java.util.Optional;

/** Takes an old MasterKey off this machine. */
public final class Deactivate {
  private static final String SEE_LIST = "See this machine's keys with: git ignoresync list";

  private final StateFile stateFile;
  private final Backends backends;
  private final String name;

  public Deactivate(StateFile stateFile, Backends backends, String name) {
    this.stateFile = stateFile;
    this.backends = backends;
    this.name = name;
  }

  public KeyId byCredential(Credential credential, boolean force) {
    if (!stateFile.load().require(name).secretId().equals(credential.secretId())) {
      throw Failure.usage(
          "this Credential is from another Environment than this machine's '" + name + "'",
          "Choose the Environment with --environment NAME.");
    }
    return byId(credential.key().id().toString(), force);
  }

  /** Without {@code force}, refuses a key that a repository is still under. */
  public KeyId byId(String typed, boolean force) {
    String id = Typed.trim(typed).replace("\"", "").toLowerCase(Locale.ROOT);
    if (!Credential.redact(id).equals(id)) {
      throw Failure.usage(
          "a Credential is never an argument, since other users can read a command line",
          "Give the key's ID, or pass the Credential on stdin. Remove it from your shell's history"
              + " too.");
    }
    Environment environment = stateFile.load().require(name);
    MasterKey key = removable(environment, id);
    if (!force) {
      requireUnused(environment, key.id());
    }
    stateFile.update(
        state ->
            state.with(
                state
                    .require(name)
                    .withKeys(
                        state.require(name).keys().minus(removable(state.require(name), id)))));
    return key.id();
  }

  private static MasterKey removable(Environment environment, String id) {
    MasterKey key =
        environment.keys().all().stream()
            .filter(known -> known.id().toString().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.usage(
                        "this machine has no key " + (id.length() <= 32 ? id : "by that ID"),
                        SEE_LIST));
    if (key.equals(environment.keys().active())) {
      throw Failure.usage(
          "key " + id + " is the active key",
          "Replace it first with: git ignoresync rotate. Or remove all keys with: git ignoresync"
              + " leave");
    }
    return key;
  }

  private void requireUnused(Environment environment, KeyId key) {
    Backend backend = backends.open(environment);
    long users =
        Repositories.in(backend.store()).stream()
            .filter(
                id ->
                    new Vault(backend, environment.keys(), id)
                        .head()
                        .masterKeyId()
                        .equals(Optional.of(key)))
            .count();
    if (users > 0) {
      throw Failure.usage(
          "key "
              + key
              + " is still needed by "
              + (users == 1 ? "1 repository" : users + " repositories"),
          "First run: git ignoresync rewrap --all. Or add --force, and this machine can no longer"
              + " read what is under that key.");
    }
  }
}
