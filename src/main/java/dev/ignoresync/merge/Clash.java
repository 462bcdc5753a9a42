package dev.ignoresync.merge;

/** The two sides of a merge cannot both be had. The message says why, without any value. */
final class Clash extends Exception {
  private static final long serialVersionUID = 1L;

  Clash(String reason) {
    super(reason, null, false, false);
  }
}
