package dev.ignoresync.worktree;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one command did to the files of one work tree, kept so that it can be undone.
 *
 * @param workTree that work tree's Git directory, from the common one; empty for the main work tree
 * @param items the files that it replaced or deleted
 * @param created the files that it made, if undoing it is to delete them
 */
public record Backup(
    String id,
    String command,
    Instant time,
    String workTree,
    List<Item> items,
    List<RepoPath> created,
    Synced synced) {
  /**
   * The base that the items had, and the newest revision then seen, without which it means nothing.
   */
  public record Synced(Base base, long revision, RandomId revisionId) {
    public static final Synced NEVER = new Synced(Base.NONE, 0, RandomId.next());
  }

  /** A file as it was, and where its content is now. */
  public record Item(RepoPath path, FileVersion version, Instant modified, Place place) {}

  /** Where a replaced file's content can be had. */
  public sealed interface Place {}

  /** In the backup's own data, from this offset. */
  public record Copied(long offset) implements Place {}

  /** In a revision of the store. */
  public record InStore(RandomId lineage, long revision) implements Place {}

  public List<RepoPath> paths() {
    return Stream.concat(items.stream().map(Item::path), created.stream()).sorted().toList();
  }

  void write(Encoder out) {
    out.text(command).time(time).text(workTree);
    out.list(
        items,
        item -> {
          item.version().write(out.text(item.path().text()));
          out.time(item.modified());
          if (item.place() instanceof Copied copied) {
            out.flag(true).number(copied.offset());
          } else if (item.place() instanceof InStore stored) {
            out.flag(false).fixed(stored.lineage().bytes()).number(stored.revision());
          }
        });
    out.list(created, path -> out.text(path.text()));
    synced.base().write(out);
    out.number(synced.revision()).fixed(synced.revisionId().bytes());
  }

  static Backup read(String id, Decoder in) {
    return new Backup(
        id,
        in.text(64),
        in.time(),
        in.text(4 * Limits.PATH_BYTES),
        in.list(
            () ->
                new Item(
                    RepoPath.read(in),
                    FileVersion.read(in),
                    in.time(),
                    in.flag()
                        ? new Copied(in.number())
                        : new InStore(RandomId.read(in), in.number()))),
        in.list(() -> RepoPath.read(in)),
        new Synced(Base.read(in), in.number(), RandomId.read(in)));
  }
}
