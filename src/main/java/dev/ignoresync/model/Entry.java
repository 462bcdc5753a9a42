package dev.ignoresync.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a manifest says of one path. A path with no entry was never removed. */
public sealed interface Entry {
  /** The revision that made this entry. */
  long revision();

  /**
   * The store holds this version.
   *
   * @param since the revision from which the path has been in the manifest without a break. A base
   *     from before it says nothing of this file, which may have come back from a stale machine.
   */
  record Stored(FileVersion version, long revision, long since) implements Entry {
    /** The entry that follows {@code previous}. */
    public static Stored after(@Nullable Entry previous, FileVersion version, long revision) {
      return new Stored(
          version,
          revision,
          previous == null ? revision : previous instanceof Stored stored ? stored.since : 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stored that
          && version.equals(that.version)
          && revision == that.revision
          && since == that.since;
    }

    @Override
    public int hashCode() {
      return Objects.hash(version, revision, since);
    }

    void write(Encoder out) {
      version.write(out.number(revision).number(since));
    }

    static Stored read(Decoder in) {
      long revision = in.number();
      long since = in.number();
      return new Stored(FileVersion.read(in), revision, since);
    }
  }

  /** Someone removed the file for everyone, with {@code push --prune}. */
  record Removed(long revision) implements Entry {}
}
