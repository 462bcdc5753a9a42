package dev.ignoresync.model;

/** What a manifest says of one path. A path with no entry was never removed. */
public sealed interface Entry {
  /** The revision that made this entry. */
  long revision();

  /** The store holds this version. */
  record Stored(FileVersion version, long revision) implements Entry {}

  /** Someone removed the file for everyone, with {@code push --prune}. */
  record Removed(long revision) implements Entry {}
}
