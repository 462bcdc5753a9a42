package dev.ignoresync.device;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Keeps the State in one sealed, owner-only file, which changes atomically and under a lock. */
public final class StateFile {
  private static final String NAME = "state";

  private record Opened(State state, StateKeys.Kept key) {}

  private final Path folder;
  private final Path file;
  private final StateKeys keys;

  public StateFile(Path folder, Map<String, String> variables, Observer observer) {
    this.folder = folder;
    this.file = folder.resolve(NAME);
    this.keys = new StateKeys(variables, observer);
  }

  public Path file() {
    return file;
  }

  public State load() {
    return read().map(Opened::state).orElse(State.EMPTY);
  }

  public Lenders lenders(Environment environment) {
    return new Lenders(folder, environment);
  }

  /** How the State is protected, in words. */
  public String describe() {
    return read().flatMap(opened -> opened.key().item()).isPresent()
        ? file + ", sealed by the keystore"
        : "the owner-only file " + file;
  }

  /** Applies a change to the newest State, so that two commands at once lose nothing. */
  public State update(UnaryOperator<State> change) {
    return inTurn(
        "lock",
        () -> {
          Optional<Opened> before = read();
          State state = change.apply(before.map(Opened::state).orElse(State.EMPTY));
          Optional<StateKeys.Kept> key =
              state.equals(State.EMPTY)
                  ? Optional.empty()
                  : Optional.of(keys.choose(before.map(Opened::key), file));
          try {
            Durable.deleteLeftovers(folder);
            if (key.isPresent()) {
              Encoder payload = new Encoder();
              state.write(payload);
              Durable.write(
                  file,
                  Envelope.seal(
                      Role.STATE, NAME, key.get().header(), key.get().key(), payload.toArray()),
                  Audience.OWNER);
            } else {
              Files.deleteIfExists(file);
            }
          } catch (IOException e) {
            throw DiskErrors.failure("write", file, e);
          }
          before
              .map(Opened::key)
              .filter(old -> !key.equals(Optional.of(old)))
              .ifPresent(keys::discard);
          return state;
        });
  }

  /** Runs a job while no other command on this machine runs one with the same lock. */
  public <T> T inTurn(String lockName, Supplier<T> job) {
    try {
      Audience.OWNER.createFolders(folder);
      LockFile lock =
          LockFile.acquire(folder.resolve(lockName), Audience.OWNER, Duration.ofSeconds(60))
              .orElseThrow(
                  () ->
                      Failure.other(
                          "another ignoresync command keeps " + file + " locked",
                          "Let it finish, then run this one again."));
      try (lock) {
        return job.get();
      }
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folder, e);
    }
  }

  private Optional<Opened> read() {
    try {
      return Slices.readFile(file, Role.STATE.maxBytes())
          .map(
              bytes -> {
                Envelope envelope = Envelope.parse(bytes, Role.STATE, file.toString());
                StateKeys.Kept key = keys.fetch(envelope.header());
                return new Opened(envelope.decode(NAME, key.key(), State::read), key);
              });
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    } catch (NewerFormat e) {
      throw e;
    } catch (Failure e) {
      throw e.kind() != Failure.Kind.INTEGRITY
          ? e
          : Failure.access(
              e.getMessage(),
              "Restore this machine's State from a backup, or move that file aside and run: git"
                  + " ignoresync activate");
    }
  }
}
