package dev.ignoresync.merge;

/** One of the two versions of a file that a person chooses between. */
public enum Side {
  LOCAL,
  STORED
}
