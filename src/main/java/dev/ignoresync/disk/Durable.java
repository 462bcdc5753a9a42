package dev.ignoresync.disk;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.RandomId;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes that a crash leaves either undone or whole. */
public final class Durable {
  /** Starts the name of a file that is not yet in place. */
  public static final String TEMP_PREFIX = ".tmp-";

  private Durable() {}

  /** Creates or replaces a file, and returns once it is on the disk. */
  public static void write(Path file, ByteBuffer data, Audience audience) throws IOException {
    Path temp = writeBeside(file, data, audience);
    try {
      rename(temp, file);
    } finally {
      Files.deleteIfExists(temp);
    }
  }

  /** Writes what is to become {@code file} under a temporary name in its folder. */
  public static Path writeBeside(Path file, ByteBuffer data, Audience audience) throws IOException {
    Path temp = file.resolveSibling(TEMP_PREFIX + RandomId.next());
    FileChannel channel =
        audience.open(temp, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try (channel) {
      Slices.write(channel, 0, data);
      channel.force(true);
    } catch (IOException e) {
      Files.deleteIfExists(temp);
      throw e;
    }
    return temp;
  }

  public static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    syncFolder(parentOf(to));
  }

  /** Makes a folder's list of names durable. Returns false where the system has no way to. */
  public static boolean syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
      return true;
    } catch (IOException e) {
      // Windows and some network file systems refuse, and Java does not say which error it was.
      return false;
    }
  }

  /** Removes what interrupted writes left in a folder. The caller holds that folder's lock. */
  public static void deleteLeftovers(Path folder) throws IOException {
    for (Path child : Folders.list(folder)) {
      if (child.getFileName().toString().startsWith(TEMP_PREFIX)) {
        Files.deleteIfExists(child);
      }
    }
  }

  public static Path parentOf(Path path) {
    return requireNonNull(path.toAbsolutePath().getParent());
  }
}
