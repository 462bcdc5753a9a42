package dev.ignoresync.model;

/** Follows one upload or download of file contents. May be called from any thread. */
public interface Transfer extends AutoCloseable {
  /** For whoever does not show progress. */
  Transfer UNWATCHED =
      new Transfer() {
        @Override
        public void advance(long bytes) {}

        @Override
        public void close() {}
      };

  /** Which way the bytes go. */
  enum Direction {
    UP,
    DOWN
  }

  /** This many more bytes of file content have arrived. */
  void advance(long bytes);

  /** It has ended, well or not. */
  @Override
  void close();
}
