package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Slices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Marks an undo from before it makes its own backup until its last file is back. Without that, an
 * undo that is run again after a crash would find that backup the newest, and reverse itself.
 */
public final class UnfinishedUndo {
  private final Path file;

  public UnfinishedUndo(WorkTree tree) {
    this.file = tree.recordFolder().resolve("undoing");
  }

  /** {@code here} are this work tree's backups, newest first. Needs the work tree's lock. */
  public void begin(Backup target, List<Backup> here) {
    try {
      Durable.write(
          file, UTF_8.encode(lastOtherThanUndo(here) + " " + target.id()), Audience.OWNER);
    } catch (IOException e) {
      throw DiskErrors.failure("write", file, e);
    }
  }

  /** The ID of the backup that was being undone, unless another command has made one since. */
  public Optional<String> target(List<Backup> here) {
    String start = lastOtherThanUndo(here) + " ";
    try {
      return Slices.readFile(file, 1_024)
          .map(bytes -> UTF_8.decode(bytes).toString())
          .filter(text -> text.startsWith(start))
          .map(text -> text.substring(start.length()));
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }

  public void end() {
    try {
      Files.deleteIfExists(file);
      Durable.syncFolder(Durable.parentOf(file));
    } catch (IOException e) {
      throw DiskErrors.failure("delete", file, e);
    }
  }

  private static String lastOtherThanUndo(List<Backup> backups) {
    return backups.stream()
        .filter(backup -> !backup.command().equals("undo"))
        .map(Backup::id)
        .findFirst()
        .orElse("none");
  }
}
