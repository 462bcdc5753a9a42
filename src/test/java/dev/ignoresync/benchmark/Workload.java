package dev.ignoresync.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Files to sync, all below {@code secrets/}. No two parts are alike, so deduplication helps nobody.
 */
final class Workload {
  static final String FOLDER = "secrets";
  static final long GIB = 1L << 30;

  private static final SplittableRandom RANDOM = new SplittableRandom(1);
  private static final List<byte[]> WORDS =
      IntStream.range(0, 2048)
          .mapToObj(
              i ->
                  (Long.toString(RANDOM.nextLong(1L << (10 + i % 32)), 36)
                          + (i % 10 == 0 ? "\n" : " "))
                      .getBytes(US_ASCII))
          .toList();

  private Workload() {}

  /** Twenty dotenv files of about 1 KiB, new each time. */
  static void small(Shell shell) {
    for (int file = 0; file < 20; file++) {
      shell.write(
          FOLDER + "/.env." + file,
          IntStream.range(0, 30)
              .mapToObj(key -> "SETTING_" + key + "=" + Long.toHexString(RANDOM.nextLong()) + "\n")
              .collect(Collectors.joining()));
    }
  }

  /** Files of 4 KiB, each half random and half text. */
  static void many(Shell shell, int count, int perFolder) {
    for (int file = 0; file < count; file++) {
      shell.write(
          FOLDER + "/d" + file / perFolder + "/f" + file,
          ByteBuffer.allocate(4096).put(random(2048)).put(text(2048)).array());
    }
  }

  /** One file, whose first half is random and whose second is text. */
  static void large(Shell shell, long size) {
    shell.write(FOLDER + "/large", "");
    Io.run(
        () -> {
          try (OutputStream out = Files.newOutputStream(shell.path(FOLDER + "/large"))) {
            for (long done = 0; done < size; done += 1 << 20) {
              out.write(done < size / 2 ? random(1 << 20) : text(1 << 20));
            }
          }
        });
  }

  /** A hash of every name and byte below {@code secrets/}. */
  static String fingerprint(Shell shell) {
    MessageDigest hash = Digest.start();
    for (Path file : Io.filesIn(shell.path(FOLDER))) {
      hash.update(shell.directory().relativize(file).toString().getBytes(UTF_8));
      Io.get(() -> Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), hash)));
    }
    return Digest.finish(hash).toString();
  }

  private static byte[] random(int size) {
    byte[] bytes = new byte[size];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  private static byte[] text(int size) {
    ByteBuffer text = ByteBuffer.allocate(size);
    while (text.hasRemaining()) {
      byte[] word = WORDS.get(RANDOM.nextInt(1 + RANDOM.nextInt(WORDS.size())));
      text.put(word, 0, Math.min(word.length, text.remaining()));
    }
    return text.array();
  }
}
