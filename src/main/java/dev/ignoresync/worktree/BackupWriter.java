package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Modes;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.RepoPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes one backup. Nothing may be replaced or deleted until {@link #finish} has returned. */
public final class BackupWriter implements AutoCloseable {
  private final Backups backups;
  private final WorkTree tree;
  private final String command;
  private final Instant time = Instant.now();
  private final String id;
  private final List<Backup.Item> items = new ArrayList<>();
  private final List<RepoPath> created = new ArrayList<>();
  private final Chunks data = new Chunks();
  private boolean finished;

  BackupWriter(Backups backups, WorkTree tree, String command) {
    this.backups = backups;
    this.tree = tree;
    this.command = command;
    this.id = Backups.idAt(time);
  }

  /** Copies a file's content. Returns false if the file is no longer what the scan found. */
  public boolean copy(RepoPath path, FileVersion version) {
    long offset = data.length();
    FileReader reader = new FileReader(tree);
    try {
      for (int index = 0; index < version.content().pieces().size(); index++) {
        reader.copyPiece(path, version.content(), index, data);
      }
    } catch (FileChanged e) {
      return false;
    } catch (IOException e) {
      throw DiskErrors.failure("back up", path, e);
    }
    return note(path, version, new Backup.Copied(offset));
  }

  /** Notes where a file's content can be had. Returns false if the file is gone. */
  public boolean note(RepoPath path, FileVersion version, Backup.Place place) {
    try {
      // Git may say that modes mean nothing here, and the file must still come back with its own.
      int mode =
          Modes.SUPPORTED
              ? Modes.toBits(Files.getPosixFilePermissions(tree.resolve(path), NOFOLLOW_LINKS))
              : version.mode();
      return items.add(
          new Backup.Item(
              path,
              new FileVersion(mode, version.content()),
              Files.getLastModifiedTime(tree.resolve(path), NOFOLLOW_LINKS).toInstant(),
              place));
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw DiskErrors.failure("back up", path, e);
    }
  }

  /** Notes a file that undoing the command is to delete. */
  public void noteCreated(RepoPath path) {
    created.add(path);
  }

  /** Makes the backup durable and returns its ID, unless it has no files. */
  public Optional<String> finish(Backup.Synced synced) {
    if (items.isEmpty() && created.isEmpty()) {
      return Optional.empty();
    }
    Encoder index = new Encoder();
    new Backup(id, command, time, tree.name(), items, created, synced).write(index);
    try {
      data.store();
      backups.write(id, Backups.INDEX, Role.BACKUP_INDEX, index.toArray());
    } catch (IOException e) {
      throw DiskErrors.failure("write a backup in", backups.folder(), e);
    }
    finished = true;
    return Optional.of(id);
  }

  /** Removes a backup that was not finished. */
  @Override
  public void close() {
    if (!finished) {
      backups.delete(id);
    }
  }

  /** Cuts what is written to it into sealed chunks. */
  private final class Chunks extends OutputStream {
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long stored;

    long length() {
      return stored * Backups.CHUNK + pending.size();
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int done = 0;
      while (done < length) {
        int part = Math.min(length - done, Backups.CHUNK - pending.size());
        pending.write(bytes, offset + done, part);
        done += part;
        if (pending.size() == Backups.CHUNK) {
          store();
        }
      }
    }

    void store() throws IOException {
      if (pending.size() > 0) {
        backups.write(id, Backups.chunkName(stored++), Role.BACKUP_DATA, pending.toByteArray());
        pending.reset();
      }
    }
  }
}
