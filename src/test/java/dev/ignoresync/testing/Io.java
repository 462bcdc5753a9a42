package dev.ignoresync.testing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Pause;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** File chores without checked exceptions. */
public final class Io {
  /** Something that may throw. */
  public interface Action {
    void run() throws Exception;
  }

  private Io() {}

  public static <T> T get(Callable<T> job) {
    try {
      return job.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  public static void run(Action action) {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  public static byte[] random(int size, long seed) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  public static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  /** The regular files below a folder. */
  public static List<Path> filesIn(Path folder) {
    return get(
        () -> {
          try (Stream<Path> files =
              Files.exists(folder) ? Files.walk(folder) : Stream.<Path>empty()) {
            return files
                .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS))
                .sorted()
                .toList();
          }
        });
  }

  /** Each file below a folder with its digest, to show that nothing has changed. */
  public static Map<Path, Digest> snapshot(Path folder) {
    return filesIn(folder).stream()
        .collect(
            Collectors.toMap(file -> file, file -> Digest.of(get(() -> Files.readAllBytes(file)))));
  }

  public static void flipByte(Path file, long position) {
    run(
        () -> {
          try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(position);
            int old = open.read();
            open.seek(position);
            open.write(old ^ 1);
          }
        });
  }

  public static void await(String what, BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("tries while waiting for " + what).isLessThan(2400);
      Pause.of(Duration.ofMillis(25));
    }
  }

  /** Runs all the jobs at once and returns their results in order. */
  public static <T> List<T> atOnce(int count, IntFunction<T> job) {
    List<CompletableFuture<T>> running =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> job.apply(i), task -> new Thread(task).start()))
            .toList();
    return running.stream().map(CompletableFuture::join).toList();
  }
}
