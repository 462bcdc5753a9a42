package dev.ignoresync.worktree;

import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import java.time.Instant;
import java.util.List;

/** The files that one command replaced or deleted in one work tree. */
public record Backup(String id, String command, Instant time, String workTree, List<Item> items) {
  /** A file as it was, and where its content is now. */
  public record Item(RepoPath path, FileVersion version, Place place) {}

  /** Where a replaced file's content can be had. */
  public sealed interface Place {}

  /** In the backup's own data, from this offset. */
  public record Copied(long offset) implements Place {}

  /** In a revision of the store. */
  public record InStore(RandomId lineage, long revision) implements Place {}

  void write(Encoder out) {
    out.text(command).number(time.toEpochMilli()).text(workTree);
    out.list(
        items,
        item -> {
          item.version().write(out.text(item.path().text()));
          if (item.place() instanceof Copied copied) {
            out.flag(true).number(copied.offset());
          } else if (item.place() instanceof InStore stored) {
            out.flag(false).fixed(stored.lineage().bytes()).number(stored.revision());
          }
        });
  }

  static Backup read(String id, Decoder in) {
    return new Backup(
        id,
        in.text(64),
        Instant.ofEpochMilli(in.number()),
        in.text(4 * Limits.PATH_BYTES),
        in.list(
            () ->
                new Item(
                    RepoPath.read(in),
                    FileVersion.read(in),
                    in.flag()
                        ? new Copied(in.number())
                        : new InStore(RandomId.read(in), in.number()))));
  }
}
