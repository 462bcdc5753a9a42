package dev.ignoresync.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.model.Pause;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** An exclusive lock among threads and processes. The system frees it when its owner dies. */
public final class LockFile implements AutoCloseable {
  /** Closing any channel on a file drops the whole process's lock, so threads queue here first. */
  private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

  private static final Duration POLL = Duration.ofMillis(10);

  private final FileChannel channel;
  private final Semaphore turn;

  private LockFile(FileChannel channel, Semaphore turn) {
    this.channel = channel;
    this.turn = turn;
  }

  /** Takes the lock, or returns nothing if it stays taken for as long as {@code patience}. */
  public static Optional<LockFile> acquire(Path file, Audience audience, Duration patience)
      throws IOException {
    long deadline = System.nanoTime() + patience.toNanos();
    Path real = Durable.parentOf(file).toRealPath().resolve(file.getFileName());
    Semaphore turn = TURNS.computeIfAbsent(real, path -> new Semaphore(1));
    while (true) {
      Optional<LockFile> lock = tryOnce(real, audience, turn);
      if (lock.isPresent() || System.nanoTime() - deadline >= 0) {
        return lock;
      }
      Pause.of(POLL);
    }
  }

  private static Optional<LockFile> tryOnce(Path file, Audience audience, Semaphore turn)
      throws IOException {
    if (!turn.tryAcquire()) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel =
          audience.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
      locked = channel.tryLock() != null;
      return locked ? Optional.of(new LockFile(channel, turn)) : Optional.empty();
    } finally {
      if (!locked) {
        release(channel, turn);
      }
    }
  }

  @Override
  public void close() {
    release(channel, turn);
  }

  private static void release(@Nullable FileChannel channel, Semaphore turn) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw DiskErrors.failure("release", "a lock", e);
    } finally {
      turn.release();
    }
  }
}
