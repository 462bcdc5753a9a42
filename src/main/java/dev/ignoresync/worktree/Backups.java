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
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** A backup goes only when it is both older than this and not among the newest. */
  private static final Duration KEPT_FOR = Duration.ofDays(90);

  private static final int NEWEST_KEPT = 50;

  private final WorkTree tree;
  private final List<SealingKey.Plain> keys;
  private final Observer observer;
  private final Path folder;

  /** Small files share a chunk, and are read in order. */
  private Map<String, ByteBuffer> lastChunk = Map.of();

  /** New backups are sealed with the last of {@code keys}. */
  public Backups(WorkTree tree, List<SealingKey.Plain> keys, Observer observer) {
    this.tree = tree;
    this.keys = keys;
    this.observer = observer;
    this.folder = tree.commonDir().resolve("ignoresync").resolve("backups");
  }

  public BackupWriter begin(String command) {
    return new BackupWriter(this, tree, command);
  }

  /** The finished backups that this machine's key opens, newest first. A damaged one is named. */
  public List<Backup> list() {
    List<Backup> backups = new ArrayList<>();
    for (String id : ids()) {
      try {
        find(id).ifPresent(backups::add);
      } catch (Failure e) {
        observer.warning(e.getMessage());
      }
    }
    backups.sort(Comparator.comparing(Backup::time).reversed());
    return backups;
  }

  /** A backup, unless there is none or it was sealed with another key. */
  public Optional<Backup> find(String id) {
    return Optional.of(id)
        .filter(name -> name.matches("[0-9a-f-]+") && Files.isDirectory(folder.resolve(name)))
        .flatMap(name -> open(id, INDEX, Role.BACKUP_INDEX))
        .map(index -> Backup.read(id, new Decoder(index, "backup " + id)));
  }

  /** Writes the content of an item that was copied. */
  public void fill(Backup backup, Backup.Item item, StagedFile file) {
    IntStream.range(0, item.version().content().pieces().size())
        .forEach(index -> file.write(index, piece(backup, item, index)));
  }

  /** Piece number {@code index} of an item that was copied. */
  public Piece piece(Backup backup, Backup.Item item, int index) {
    long start = ((Backup.Copied) item.place()).offset() + Content.offset(index);
    ByteBuffer data = ByteBuffer.allocate(item.version().content().pieceSize(index));
    while (data.hasRemaining()) {
      long at = start + data.position();
      ByteBuffer chunk = chunk(backup.id(), chunkName(at / CHUNK));
      int from = (int) (at % CHUNK);
      if (from >= chunk.remaining()) {
        throw Failure.damaged("backup " + backup.id(), "it is cut short");
      }
      data.put(chunk.slice(from, Math.min(data.remaining(), chunk.remaining() - from)));
    }
    return new Piece(data.array());
  }

  /** Deletes the backups that are old at {@code now}, and what an interrupted one left. */
  public void prune(Instant now) {
    String oldestKept = idAt(now.minus(KEPT_FOR));
    List<String> old = ids().stream().filter(id -> id.compareTo(oldestKept) < 0).toList();
    old.stream()
        .filter(id -> !Files.exists(folder.resolve(id).resolve(INDEX)))
        .forEach(this::delete);
    if (!old.isEmpty() && ids().size() > NEWEST_KEPT) {
      list().stream().skip(NEWEST_KEPT).map(Backup::id).filter(old::contains).forEach(this::delete);
    }
  }

  /** The index goes first, so that no backup is ever listed without its data. */
  public void delete(String id) {
    try {
      if (Files.isDirectory(folder.resolve(id))) {
        Files.deleteIfExists(folder.resolve(id).resolve(INDEX));
        Folders.deleteTree(folder.resolve(id));
      }
    } catch (IOException e) {
      throw DiskErrors.failure("delete", folder.resolve(id), e);
    }
  }

  void write(String id, String part, Role role, byte[] payload) throws IOException {
    SealingKey.Plain key = keys.get(keys.size() - 1);
    Audience.OWNER.createFolders(folder.resolve(id));
    Bytes header = new Encoder().bytes(key.fingerprint()).toBytes();
    Durable.write(
        folder.resolve(id).resolve(part),
        Envelope.seal(role, id + "/" + part, header, key, payload),
        Audience.OWNER);
  }

  Path folder() {
    return folder;
  }

  /** IDs start with the time in UTC, and so sort by it. */
  static String idAt(Instant time) {
    return DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(time)
        + "-"
        + Bytes.random(3);
  }

  static String chunkName(long number) {
    return "data-" + number;
  }

  private List<String> ids() {
    try {
      return Folders.list(folder).stream()
          .filter(Files::isDirectory)
          .map(child -> child.getFileName().toString())
          .toList();
    } catch (IOException e) {
      throw DiskErrors.failure("read", folder, e);
    }
  }

  private ByteBuffer chunk(String id, String part) {
    ByteBuffer chunk = lastChunk.get(id + "/" + part);
    if (chunk == null) {
      chunk =
          open(id, part, Role.BACKUP_DATA)
              .orElseThrow(() -> Failure.damaged("backup " + id, "a part of it is missing"));
      lastChunk = Map.of(id + "/" + part, chunk);
    }
    return chunk;
  }

  private Optional<ByteBuffer> open(String id, String part, Role role) {
    Path file = folder.resolve(id).resolve(part);
    try {
      return Slices.readFile(file, role.maxBytes())
          .map(bytes -> Envelope.parse(bytes, role, file.toString()))
          .flatMap(
              envelope ->
                  keys.stream()
                      .filter(key -> key.fingerprint().equals(envelope.header().bytes(64)))
                      .findFirst()
                      .map(key -> envelope.open(id + "/" + part, key)));
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }
}
