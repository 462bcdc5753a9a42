package dev.ignoresync.device;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;

/** Keeps the State in one owner-only file, which changes atomically and under a lock. */
public final class StateFile {
  private static final String NAME = "state";

  /** The header's first field: the key that seals the State follows it, in this same file. */
  private static final int KEY_IN_FILE = 0;

  private final Path folder;
  private final Path file;

  public StateFile(Path folder) {
    this.folder = folder;
    this.file = folder.resolve(NAME);
  }

  public State load() {
    try {
      return Slices.readFile(file, Role.STATE.maxBytes()).map(this::open).orElse(State.EMPTY);
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }

  /** Applies a change to the newest State, so that two commands at once lose nothing. */
  public State update(UnaryOperator<State> change) {
    try {
      Audience.OWNER.createFolders(folder);
      LockFile lock =
          LockFile.acquire(folder.resolve("lock"), Audience.OWNER, Duration.ofSeconds(30))
              .orElseThrow(
                  () ->
                      Failure.other(
                          "another ignoresync command keeps " + file + " locked",
                          "Let it finish, then run this one again."));
      try (lock) {
        State state = change.apply(load());
        Durable.deleteLeftovers(folder);
        Durable.write(file, seal(state), Audience.OWNER);
        return state;
      }
    } catch (IOException e) {
      throw DiskErrors.failure("write", file, e);
    }
  }

  private State open(ByteBuffer sealed) {
    try {
      Envelope envelope = Envelope.parse(sealed, Role.STATE, file.toString());
      Decoder header = envelope.header();
      header.require(header.number() == KEY_IN_FILE, "its key is kept in an unknown place");
      return envelope.decode(NAME, new SealingKey.Plain(Secret.read(header)), State::read);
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

  private static ByteBuffer seal(State state) {
    SealingKey key = SealingKey.Plain.generate();
    Encoder payload = new Encoder();
    state.write(payload);
    return Envelope.seal(
        Role.STATE,
        NAME,
        new Encoder().number(KEY_IN_FILE).fixed(key.secret().reveal()).toBytes(),
        key,
        payload.toArray());
  }
}
