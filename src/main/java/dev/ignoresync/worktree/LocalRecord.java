package dev.ignoresync.worktree;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.NewerFormat;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** One thing that a work tree remembers: sealed, owner-only, in its own Git directory. */
public final class LocalRecord {
  private final String name;
  private final Path file;
  private final SealingKey key;
  private final Stamp stamp;

  public LocalRecord(WorkTree tree, SecretId secretId, String name) {
    this.name = name;
    this.stamp = new Stamp(tree);
    this.file = tree.recordFolder().resolve(name);
    this.key = secretId.recordKey();
  }

  public Path file() {
    return file;
  }

  /**
   * The sealed record. Each save gives different bytes, so equal bytes mean that none came between.
   */
  public Optional<ByteBuffer> load() {
    try {
      return Slices.readFile(file, Role.RECORD.maxBytes());
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }

  public <T> T open(ByteBuffer bytes, Function<Decoder, T> read) {
    return Envelope.parse(bytes, Role.RECORD, file.toString()).decode(name, key, read);
  }

  /** Reads a record that cannot be done without. {@code fix} is what to do if it does not open. */
  public <T> Optional<T> require(Function<Decoder, T> read, String fix) {
    try {
      return load().map(bytes -> open(bytes, read));
    } catch (NewerFormat e) {
      throw e;
    } catch (Failure e) {
      throw e.kind() == Failure.Kind.INTEGRITY ? Failure.other(e.getMessage(), fix) : e;
    }
  }

  /** Replaces the record, and returns what {@link #load} now gives. The caller holds the lock. */
  public ByteBuffer save(Encoder payload) {
    ByteBuffer bytes = Envelope.seal(Role.RECORD, name, Bytes.EMPTY, key, payload.toArray());
    stamp.withdraw();
    try {
      Durable.write(file, bytes, Audience.OWNER);
      return bytes;
    } catch (IOException e) {
      throw DiskErrors.failure("write", file, e);
    }
  }

  public void delete() {
    stamp.withdraw();
    try {
      Files.deleteIfExists(file);
      Durable.syncFolder(Durable.parentOf(file));
    } catch (IOException e) {
      throw DiskErrors.failure("delete", file, e);
    }
  }
}
