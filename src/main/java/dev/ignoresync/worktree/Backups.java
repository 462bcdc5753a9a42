package dev.ignoresync.worktree;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A repository's backups. They live in the common Git directory, so that they outlive a linked work
 * tree, and open with this machine's backup key alone.
 *
 * <p>Each is a folder with the copied contents, one after another in 8 MiB chunks, and an index,
 * which is written last.
 */
public final class Backups {
  static final int CHUNK = Piece.MAX_SIZE;
  static final String INDEX = "index";

  private final WorkTree tree;
  private final SealingKey.Plain key;
  private final Path folder;

  public Backups(WorkTree tree, SealingKey.Plain key) {
    this.tree = tree;
    this.key = key;
    this.folder = tree.commonDir().resolve("ignoresync").resolve("backups");
  }

  public BackupWriter begin(String command) {
    return new BackupWriter(this, tree, command);
  }

  /** The finished backups that this machine's key opens, newest first. */
  public List<Backup> list() {
    try {
      List<Backup> backups = new ArrayList<>();
      for (Path child : Folders.list(folder)) {
        String id = child.getFileName().toString();
        Optional<Envelope> index =
            Files.isDirectory(child) ? envelope(id, INDEX, Role.BACKUP_INDEX) : Optional.empty();
        if (index.isPresent() && index.get().header().bytes(64).equals(key.fingerprint())) {
          backups.add(index.get().decode(id + "/" + INDEX, key, in -> Backup.read(id, in)));
        }
      }
      backups.sort(Comparator.comparing(Backup::time).reversed());
      return backups;
    } catch (IOException e) {
      throw DiskErrors.failure("read", folder, e);
    }
  }

  /** Piece number {@code index} of a file whose content was copied. */
  public Piece piece(Backup backup, Backup.Item item, int index) {
    long start = ((Backup.Copied) item.place()).offset() + Content.offset(index);
    ByteBuffer data = ByteBuffer.allocate(item.version().content().pieceSize(index));
    while (data.hasRemaining()) {
      long at = start + data.position();
      ByteBuffer chunk = chunk(backup.id(), at / CHUNK);
      int from = (int) (at % CHUNK);
      if (from >= chunk.remaining()) {
        throw Failure.damaged("backup " + backup.id(), "it is cut short");
      }
      data.put(chunk.slice(from, Math.min(data.remaining(), chunk.remaining() - from)));
    }
    return new Piece(data.array());
  }

  void write(String id, String part, Role role, byte[] payload) throws IOException {
    Audience.OWNER.createFolders(folder.resolve(id));
    Bytes header = new Encoder().bytes(key.fingerprint()).toBytes();
    Durable.write(
        folder.resolve(id).resolve(part),
        Envelope.seal(role, id + "/" + part, header, key, payload),
        Audience.OWNER);
  }

  void delete(String id) throws IOException {
    Folders.deleteTree(folder.resolve(id));
  }

  Path folder() {
    return folder;
  }

  static String chunkName(long number) {
    return "data-" + number;
  }

  private ByteBuffer chunk(String id, long number) {
    try {
      return envelope(id, chunkName(number), Role.BACKUP_DATA)
          .orElseThrow(() -> Failure.damaged("backup " + id, "a part of it is missing"))
          .open(id + "/" + chunkName(number), key);
    } catch (IOException e) {
      throw DiskErrors.failure("read", folder.resolve(id), e);
    }
  }

  private Optional<Envelope> envelope(String id, String part, Role role) throws IOException {
    Path file = folder.resolve(id).resolve(part);
    return Slices.readFile(file, role.maxBytes())
        .map(bytes -> Envelope.parse(bytes, role, file.toString()));
  }
}
