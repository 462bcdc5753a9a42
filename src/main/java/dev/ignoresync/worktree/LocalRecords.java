package dev.ignoresync.worktree;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a work tree remembers of one shadow repository: sealed, owner-only, in its Git directory.
 */
public final class LocalRecords {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final WorkTree tree;
  private final String name;
  private final Path file;
  private final SealingKey key;

  public LocalRecords(WorkTree tree, SecretId secretId, RepositoryId repository) {
    this.tree = tree;
    this.name = "record-" + repository;
    this.file = folderOf(tree).resolve(name);
    this.key = secretId.recordKey();
  }

  static Path folderOf(WorkTree tree) {
    return tree.gitDir().resolve("ignoresync");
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

  public <T> T open(ByteBuffer sealed, Function<Decoder, T> read) {
    return Envelope.parse(sealed, Role.RECORD, file.toString()).decode(name, key, read);
  }

  /** Replaces the record, and returns what {@link #load} now gives. The caller holds the lock. */
  public ByteBuffer save(Encoder payload) {
    ByteBuffer sealed = Envelope.seal(Role.RECORD, name, Bytes.EMPTY, key, payload.toArray());
    try {
      Durable.write(file, sealed, Audience.OWNER);
      return sealed;
    } catch (IOException e) {
      throw DiskErrors.failure("write", file, e);
    }
  }

  public void delete() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw DiskErrors.failure("delete", file, e);
    }
  }

  /** Takes the work tree's lock, and says so if that means waiting. */
  public LockFile lock(Observer observer) {
    try {
      Optional<LockFile> lock = acquire(Duration.ZERO);
      if (lock.isEmpty()) {
        observer.progress("Waiting for another ignoresync command in this work tree...");
        lock = acquire(PATIENCE);
      }
      return lock.orElseThrow(
          () ->
              Failure.other(
                  "another ignoresync command is still running in this work tree",
                  "It may be waiting at a prompt. Let it finish, then run this one again."));
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folderOf(tree), e);
    }
  }

  /** The lock, if it is free and the Git directory can be written. */
  public Optional<LockFile> tryLock() {
    try {
      return acquire(Duration.ZERO);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Whoever gets the lock also removes what an interrupted command left. */
  private Optional<LockFile> acquire(Duration patience) throws IOException {
    Path folder = folderOf(tree);
    Audience.OWNER.createFolders(folder);
    Optional<LockFile> lock = LockFile.acquire(folder.resolve("lock"), Audience.OWNER, patience);
    if (lock.isPresent()) {
      try {
        new Staging(tree).clear();
        Durable.deleteLeftovers(folder);
      } catch (IOException e) {
        lock.get().close();
        throw e;
      }
    }
    return lock;
  }
}
