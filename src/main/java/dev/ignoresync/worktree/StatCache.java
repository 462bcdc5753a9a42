package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Content;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.RepoPath;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The digests of large files, for as long as nothing can have changed them. Small files, which are
 * most secrets, are always read, and so is every file before it is replaced or deleted.
 */
public final class StatCache {
  static final long SMALLEST = 1 << 20;

  /**
   * A write in the same tick of the clock as the last one, or one still under way, would leave no
   * mark.
   */
  private static final Duration SETTLED = Duration.ofSeconds(2);

  /** These keep a change time that no program can set, by this machine's own clock. */
  private static final Set<String> TRUSTED =
      Set.of("apfs", "bcachefs", "btrfs", "ext3", "ext4", "f2fs", "overlay", "xfs", "zfs");

  private record Stat(String text, Instant changed) {}

  private record Known(String stat, Content content) {}

  private final WorkTree tree;
  private final LocalRecord record;
  private final Clock clock;
  private @Nullable Map<RepoPath, Known> known;
  private volatile boolean learnt;

  public StatCache(WorkTree tree, LocalRecord record, Clock clock) {
    this.tree = tree;
    this.record = record;
    this.clock = clock;
  }

  /**
   * What {@code reader} gives for a regular file of about this size, or gave when the file was last
   * as it is now.
   */
  Local read(RepoPath path, long size, Function<RepoPath, Local> reader) {
    if (size < SMALLEST || !tree.modesMatter() || !tree.config().flag("core.trustctime", true)) {
      return reader.apply(path);
    }
    Path file = tree.resolve(path);
    Instant now = clock.instant();
    Optional<Stat> before = statOf(file);
    Known entry = known().get(path);
    if (entry != null && before.filter(stat -> stat.text().equals(entry.stat())).isPresent()) {
      return new Local.Present(entry.content(), OptionalInt.of(modeOf(entry.stat())));
    }
    boolean lasting =
        before.filter(stat -> stat.changed().isBefore(now.minus(SETTLED))).isPresent()
            && armed(file);
    Local local = reader.apply(path);
    if (lasting && local instanceof Local.Present present && statOf(file).equals(before)) {
      known().put(path, new Known(before.orElseThrow().text(), present.content()));
      learnt = true;
    }
    return local;
  }

  /** For when a file turns out not to be what a scan said, as after one very long write. */
  public void clear() {
    learnt |= !known().isEmpty();
    known().clear();
  }

  /** Keeps what has been learnt. Needs the work tree's lock. */
  public void save() {
    if (learnt) {
      known().keySet().removeIf(path -> !Files.exists(tree.resolve(path), NOFOLLOW_LINKS));
      Encoder out = new Encoder();
      record.save(
          out.list(
              known().entrySet(),
              file ->
                  new FileVersion(0, file.getValue().content())
                      .write(out.text(file.getKey().text()).text(file.getValue().stat()))));
      learnt = false;
    }
  }

  private synchronized Map<RepoPath, Known> known() {
    if (known == null) {
      try {
        known =
            new ConcurrentHashMap<>(
                record.load().map(bytes -> record.open(bytes, StatCache::decode)).orElse(Map.of()));
      } catch (Failure damaged) {
        known = new ConcurrentHashMap<>();
      }
    }
    return known;
  }

  private static Map<RepoPath, Known> decode(Decoder in) {
    Map<RepoPath, Known> files = new HashMap<>();
    for (int left = in.count(); left > 0; left--) {
      files.put(RepoPath.read(in), new Known(in.text(256), FileVersion.read(in).content()));
    }
    return files;
  }

  /**
   * Whether the next write is sure to move the change time. One through a memory map does so only
   * on a page that is clean, so the file is synced first.
   */
  private static boolean armed(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, NOFOLLOW_LINKS)) {
      if (!TRUSTED.contains(Files.getFileStore(file).type())) {
        return false;
      }
      channel.force(false);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<Stat> statOf(Path file) {
    try {
      Map<String, Object> stat =
          Files.readAttributes(
              file, "unix:mode,size,ino,dev,ctime,lastModifiedTime", NOFOLLOW_LINKS);
      return Optional.of(
          new Stat(
              Stream.of("mode", "size", "ino", "dev", "ctime", "lastModifiedTime")
                  .map(name -> String.valueOf(stat.get(name)))
                  .collect(Collectors.joining(" ")),
              ((FileTime) requireNonNull(stat.get("ctime"))).toInstant()));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  private static int modeOf(String stat) {
    return Integer.parseInt(stat.substring(0, stat.indexOf(' '))) & 0777;
  }
}
