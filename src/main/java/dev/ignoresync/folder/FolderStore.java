package dev.ignoresync.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.disk.LockFile;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.store.Version;
import dev.ignoresync.store.Watch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Objects as files. A write goes to a temporary file and is renamed under a lock, and a replaced
 * object stays beside its successor as {@code NAME.previous}.
 *
 * <p>A folder without the {@code environment} object is a mount point whose drive is away.
 */
public final class FolderStore implements ObjectStore {
  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(30);

  private final Path root;

  public FolderStore(Path root) {
    this.root = root;
  }

  @Override
  public Fetched get(String key, @Nullable Version known, int maxBytes) {
    // Opening a named pipe would wait for ever.
    if (!Files.isRegularFile(root.resolve(key)) && Files.exists(root.resolve(key))) {
      throw Failure.damaged(describe(key), "it is not a regular file");
    }
    try {
      Optional<ByteBuffer> data = Slices.readFile(root.resolve(key), maxBytes);
      if (data.isEmpty()) {
        requireMounted(key);
        return new Fetched.Absent();
      }
      Version version = versionOf(data.get());
      return version.equals(known)
          ? new Fetched.Unchanged()
          : new Fetched.Found(data.get(), version);
    } catch (IOException e) {
      throw failure("read", key, e);
    }
  }

  @Override
  public Optional<Version> create(String key, ByteBuffer data) {
    return writeIf(
        key,
        data,
        file -> {
          if (Files.exists(file, NOFOLLOW_LINKS)) {
            return false;
          }
          // What a lost head left may be the last copy of its keys, so the next write must not
          // replace it.
          Path orphan = root.resolve(key + PREVIOUS);
          if (Files.exists(orphan)) {
            Durable.rename(orphan, root.resolve(key + SET_ASIDE + RandomId.next()));
          }
          return true;
        });
  }

  @Override
  public Optional<Version> replace(String key, ByteBuffer data, Version expected) {
    return writeIf(
        key,
        data,
        file -> {
          Optional<ByteBuffer> current = Slices.readFile(file, Role.HEAD.maxBytes());
          if (current.isEmpty() || !versionOf(current.get()).equals(expected)) {
            return false;
          }
          Durable.write(root.resolve(key + PREVIOUS), current.get(), Audience.UMASK);
          return true;
        });
  }

  @Override
  public List<String> list(String prefix) {
    requireMounted(prefix);
    try {
      List<String> keys = new ArrayList<>();
      collect(prefix.substring(0, prefix.lastIndexOf('/') + 1), keys);
      return keys.stream().filter(key -> key.startsWith(prefix)).sorted().toList();
    } catch (IOException e) {
      throw failure("list", prefix, e);
    }
  }

  @Override
  public void delete(String key) {
    requireMounted(key);
    LockFile lock = lock();
    try (lock) {
      Files.deleteIfExists(root.resolve(key + PREVIOUS));
      Files.deleteIfExists(root.resolve(key));
      Durable.syncFolder(Durable.parentOf(root.resolve(key)));
    } catch (IOException e) {
      throw failure("delete", key, e);
    }
  }

  @Override
  public Optional<Watch> watch(String key, Version version) {
    return get(key, null, Role.HEAD.maxBytes()) instanceof Fetched.Found found
            && found.version().equals(version)
        ? Optional.of(new Watch.SameFile(root.resolve(key), found.data()))
        : Optional.empty();
  }

  @Override
  public void reach() {
    requireMounted("");
  }

  @Override
  public String describe(String key) {
    return root.resolve(key).toString();
  }

  private interface Precondition {
    boolean holds(Path file) throws IOException;
  }

  private Optional<Version> writeIf(String key, ByteBuffer data, Precondition precondition) {
    for (int tries = 1; ; tries++) {
      requireMounted(key);
      try {
        return tryWriteIf(root.resolve(key), data, precondition);
      } catch (IOException e) {
        // A gc cannot tell our temporary file from one that a crash left, and may have deleted it.
        if (!(e instanceof NoSuchFileException) || tries == 3) {
          throw failure("write", key, e);
        }
      }
    }
  }

  private Optional<Version> tryWriteIf(Path file, ByteBuffer data, Precondition precondition)
      throws IOException {
    Audience.UMASK.createFolders(Durable.parentOf(file));
    Path temp = Durable.writeBeside(file, data, Audience.UMASK);
    try {
      LockFile lock = lock();
      try (lock) {
        if (!precondition.holds(file)) {
          return Optional.empty();
        }
        Durable.rename(temp, file);
      }
      return Optional.of(versionOf(data));
    } finally {
      Files.deleteIfExists(temp);
    }
  }

  private void collect(String folder, List<String> keys) throws IOException {
    for (Path child : Folders.list(root.resolve(folder))) {
      String name = child.getFileName().toString();
      if ((name.startsWith(".") && !name.startsWith(Durable.TEMP_PREFIX))
          || name.endsWith(PREVIOUS)
          || name.equals("lost+found")) {
        continue;
      }
      if (Files.isDirectory(child, NOFOLLOW_LINKS)) {
        collect(folder + name + "/", keys);
      } else {
        keys.add(folder + name);
      }
    }
  }

  private LockFile lock() {
    try {
      return LockFile.acquire(root.resolve(".lock"), Audience.UMASK, LOCK_PATIENCE)
          .orElseThrow(
              () ->
                  Failure.unreachable(
                      "another program keeps the store at " + root + " locked",
                      "Wait for it to finish, then run the command again."));
    } catch (IOException e) {
      throw failure("lock", ".lock", e);
    }
  }

  private void requireMounted(String key) {
    boolean mounted =
        key.equals(Backend.ENVIRONMENT_KEY)
            ? Files.isDirectory(root)
            : Files.exists(root.resolve(Backend.ENVIRONMENT_KEY));
    if (!mounted) {
      throw Failure.unreachable(
          "the store at "
              + root
              + " is unreachable: "
              + (Files.isDirectory(root)
                  ? "the folder holds no Environment"
                  : "there is no such folder"),
          Files.exists(root.resolve(Backend.ENVIRONMENT_KEY + PREVIOUS))
              ? "Its environment file is gone. Put it back, from environment.previous or from a"
                  + " backup."
              : "Mount its drive. If this machine has it elsewhere, run: git ignoresync activate"
                  + " --folder DIR");
    }
  }

  private Failure failure(String action, String key, IOException cause) {
    Failure failure = DiskErrors.failure(action, describe(key), cause);
    Failure.Kind kind =
        cause instanceof AccessDeniedException ? Failure.Kind.ACCESS : Failure.Kind.UNREACHABLE;
    return new Failure(kind, failure.getMessage(), failure.nextStep()).causedBy(cause);
  }

  /**
   * Every sealed object starts with a fresh random key, so its start tells writes apart. The CRC
   * notices damage further in, at a small part of the cost of hashing each pack once more.
   */
  private static Version versionOf(ByteBuffer data) {
    MessageDigest start = Digest.start();
    start.update(data.slice(data.position(), Math.min(data.remaining(), 16 << 10)));
    CRC32C whole = new CRC32C();
    whole.update(data.duplicate());
    return new Version(Digest.finish(start) + "-" + data.remaining() + "-" + whole.getValue());
  }
}
