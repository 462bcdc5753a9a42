package dev.ignoresync.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Listing and removing folders. Links inside them are never followed. */
public final class Folders {
  private Folders() {}

  /** What a folder holds, sorted; nothing if it does not exist. */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Deletes a file, or a folder with all in it. Only for what this program made. */
  public static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path child : list(path)) {
        deleteTree(child);
      }
    }
    Files.deleteIfExists(path);
  }

  /** Whether this is a folder that holds nothing but such folders. */
  public static boolean isHollow(Path path) throws IOException {
    if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
      return false;
    }
    for (Path child : list(path)) {
      if (!isHollow(child)) {
        return false;
      }
    }
    return true;
  }

  /** Removes such a folder. It never deletes a file, and fails if one has come meanwhile. */
  public static void deleteHollow(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path child : list(path)) {
        deleteHollow(child);
      }
      Files.delete(path);
    }
  }
}
