package dev.ignoresync.worktree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Modes;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads files of the work tree in bounded buffers, and notices when they change meanwhile. */
public final class FileReader {
  private static final int TRIES = 3;

  private final WorkTree tree;
  private final boolean modesMatter;

  public FileReader(WorkTree tree) {
    this.tree = tree;
    this.modesMatter = tree.modesMatter();
  }

  /** What is at a path, whatever Git and the patterns say of it. */
  public Local inspect(RepoPath path) {
    Probe probe = Probe.of(tree, path);
    return probe instanceof Probe.Obstacle obstacle
        ? new Local.Skipped(obstacle.reason())
        : probe instanceof Probe.Regular ? read(path) : Local.MISSING;
  }

  /** Hashes a file that was just found to be regular, a large one on all cores. */
  Local read(RepoPath path) {
    for (int tries = 0; tries < TRIES; tries++) {
      try {
        Optional<Local> local = readIfStable(tree.resolve(path));
        if (local.isPresent()) {
          return local.get();
        }
      } catch (NoSuchFileException e) {
        return Local.MISSING;
      } catch (IOException e) {
        return new Local.Skipped(SkipReason.UNREADABLE);
      }
    }
    return new Local.Skipped(SkipReason.UNSTABLE);
  }

  /**
   * Writes one piece to {@code out}, then throws {@link FileChanged} if it was not the scanned one.
   */
  public void copyPiece(RepoPath path, Content content, int index, OutputStream out)
      throws IOException {
    try (FileChannel channel = open(path)) {
      if (!hashPiece(channel, content.size(), index, out).equals(content.pieces().get(index))) {
        throw new FileChanged(path);
      }
    } catch (EOFException e) {
      throw new FileChanged(path);
    }
  }

  /** One piece of a file, unless the file has changed or cannot be read. */
  public Optional<Piece> piece(RepoPath path, Content content, int index) {
    try (FileChannel channel = open(path)) {
      int size = content.pieceSize(index);
      byte[] data = Piece.roomFor(size);
      Slices.read(channel, Content.offset(index), data, size);
      return Optional.of(new Piece(data, size))
          .filter(piece -> piece.digest().equals(content.pieces().get(index)));
    } catch (IOException | FileChanged e) {
      return Optional.empty();
    }
  }

  private FileChannel open(RepoPath path) throws IOException {
    if (!(Probe.of(tree, path) instanceof Probe.Regular)) {
      throw new FileChanged(path);
    }
    return FileChannel.open(tree.resolve(path), StandardOpenOption.READ, NOFOLLOW_LINKS);
  }

  private Optional<Local> readIfStable(Path file) throws IOException {
    BasicFileAttributes before = attributes(file);
    if (!before.isRegularFile()) {
      return Optional.empty();
    }
    List<Optional<Digest>> pieces;
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, NOFOLLOW_LINKS)) {
      int count = Content.pieceCount(before.size());
      pieces =
          count == 1
              ? List.of(tryHash(channel, before.size(), 0))
              : IntStream.range(0, count)
                  .parallel()
                  .mapToObj(index -> tryHash(channel, before.size(), index))
                  .toList();
    }
    BasicFileAttributes after = attributes(file);
    if (after.size() != before.size()
        || !after.lastModifiedTime().equals(before.lastModifiedTime())
        || !Objects.equals(after.fileKey(), before.fileKey())) {
      return Optional.empty();
    } else if (pieces.contains(Optional.<Digest>empty())) {
      throw new IOException("cannot read " + file);
    }
    OptionalInt mode =
        modesMatter && after instanceof PosixFileAttributes posix
            ? OptionalInt.of(Modes.toBits(posix.permissions()))
            : OptionalInt.empty();
    return Optional.of(
        new Local.Present(
            new Content(before.size(), pieces.stream().map(Optional::orElseThrow).toList()), mode));
  }

  private BasicFileAttributes attributes(Path file) throws IOException {
    return modesMatter
        ? Files.readAttributes(file, PosixFileAttributes.class, NOFOLLOW_LINKS)
        : Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  private static Optional<Digest> tryHash(FileChannel channel, long fileSize, int index) {
    try {
      return Optional.of(hashPiece(channel, fileSize, index, OutputStream.nullOutputStream()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Digest hashPiece(FileChannel channel, long fileSize, int index, OutputStream copy)
      throws IOException {
    int size = Content.pieceSize(fileSize, index);
    byte[] buffer = new byte[Math.min(size, Slices.SIZE)];
    MessageDigest hash = Digest.start();
    for (int done = 0; done < size; done += buffer.length) {
      int length = Math.min(buffer.length, size - done);
      Slices.read(channel, Content.offset(index) + done, buffer, length);
      hash.update(buffer, 0, length);
      copy.write(buffer, 0, length);
    }
    return Digest.finish(hash);
  }
}
