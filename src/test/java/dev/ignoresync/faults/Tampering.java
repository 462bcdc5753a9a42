package dev.ignoresync.faults;

import dev.ignoresync.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A change to one stored object, by someone who has the store and no key. */
record Tampering(Path object, String how, Io.Action action) {
  /** The clear start and the wrapped DataKey of every kind of object end before this. */
  private static final int START = 210;

  private static final int SEGMENT = 4096;

  /** The ways to spoil {@code object}. {@code others} are objects that may be put in its place. */
  static List<Tampering> of(Path object, List<Path> others, Random random) {
    byte[] bytes = read(object);
    List<Tampering> all = new ArrayList<>();
    BiConsumer<String, byte[]> write =
        (how, spoiled) -> all.add(new Tampering(object, how, () -> Files.write(object, spoiled)));
    // The magic, the version, the role, the header's length, and its first two bytes.
    IntStream.concat(
            IntStream.of(0, 4, 5, 6, 7, 8, bytes.length - 1),
            IntStream.concat(random.ints(4, 9, START), random.ints(1, START, bytes.length)))
        .forEach(
            position -> {
              int bit = random.nextInt(8);
              byte[] flipped = bytes.clone();
              flipped[position] ^= (byte) (1 << bit);
              write.accept("flip bit " + bit + " of byte " + position, flipped);
            });
    IntStream.of(0, 1 + random.nextInt(START), SEGMENT, bytes.length - 1)
        .forEach(length -> write.accept("cut to " + length, Arrays.copyOf(bytes, length)));
    IntStream.of(1, SEGMENT)
        .forEach(
            more -> write.accept("extend by " + more, Arrays.copyOf(bytes, bytes.length + more)));
    others.stream()
        .filter(other -> !Arrays.equals(read(other), bytes))
        .forEach(other -> write.accept("swap in " + other, read(other)));
    all.add(new Tampering(object, "delete", () -> Files.delete(object)));
    return all;
  }

  /** "environment", "head", "revisions" or "packs". */
  static String kindOf(Path object) {
    String name = object.getFileName().toString();
    return name.matches("[0-9a-f]{32}") ? object.getParent().getFileName().toString() : name;
  }

  String kind() {
    return kindOf(object);
  }

  String verb() {
    return how.split(" ", -1)[0];
  }

  @Override
  public String toString() {
    return object + ": " + how;
  }

  private static byte[] read(Path file) {
    return Io.get(() -> Files.readAllBytes(file));
  }
}
