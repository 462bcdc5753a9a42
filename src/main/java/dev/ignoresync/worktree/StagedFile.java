package dev.ignoresync.worktree;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Slices;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Piece;
import dev.ignoresync.model.RepoPath;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;

/** A file that is being put together, out of Git's sight, from pieces that match its version. */
public final class StagedFile {
  private final RepoPath path;
  private final FileVersion version;
  private final Staging staging;
  private final Path temp;
  private final BitSet written = new BitSet();
  private Optional<Instant> modified = Optional.empty();

  StagedFile(RepoPath path, FileVersion version, Staging staging, Path temp) throws IOException {
    this.staging = staging;
    this.path = path;
    this.version = version;
    this.temp = temp;
    if (version.content().pieces().size() != 1) {
      staging.open(temp).close();
    }
  }

  public RepoPath path() {
    return path;
  }

  public FileVersion version() {
    return version;
  }

  /** Gives the file an earlier time than that of its writing. */
  public void setModified(Instant time) {
    modified = Optional.of(time);
  }

  Optional<Instant> modified() {
    return modified;
  }

  /** Writes piece number {@code index}. Several threads may each write their own. */
  public void write(int index, Piece piece) {
    Content content = version.content();
    if (!piece.digest().equals(content.pieces().get(index))
        || piece.size() != content.pieceSize(index)) {
      throw Failure.damaged("the stored " + path, "a piece does not fit the size in the manifest");
    }
    // Making a file anew for a later piece would leave a hole where the earlier ones were.
    try (FileChannel channel =
        content.pieces().size() == 1
            ? staging.open(temp)
            : FileChannel.open(temp, StandardOpenOption.WRITE)) {
      Slices.write(channel, Content.offset(index), piece.data());
      if (content.pieces().size() > 1) {
        // The disk then works while the other pieces are fetched, and not only after the last.
        channel.force(false);
      }
    } catch (IOException e) {
      throw DiskErrors.failure("write", path, e);
    }
    synchronized (written) {
      written.set(index);
    }
  }

  /** The temporary file, once every piece is in it. */
  Path whole() {
    synchronized (written) {
      if (written.cardinality() != version.content().pieces().size()) {
        throw new IllegalStateException("pieces of " + path + " are missing");
      }
    }
    return temp;
  }
}
