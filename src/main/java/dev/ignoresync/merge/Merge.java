package dev.ignoresync.merge;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The outcome of a three-way merge. No conflict marker is ever part of one. */
public sealed interface Merge {
  /** Both sides' changes, saved as those two save the file. */
  record Clean(ByteBuffer bytes) implements Merge {}

  /** {@code reason} may name keys, and never a value. */
  record Conflict(String reason) implements Merge {}

  static Merge of(RepoPath path, ByteBuffer base, ByteBuffer ours, ByteBuffer theirs) {
    return TextMerge.run(path, base, ours, theirs);
  }

  /** The value that was changed, or nothing if the two sides changed it differently. */
  static <T> Optional<T> ofValues(T base, T ours, T theirs) {
    return ours.equals(base)
        ? Optional.of(theirs)
        : theirs.equals(base) || theirs.equals(ours) ? Optional.of(ours) : Optional.empty();
  }
}
