package dev.ignoresync.model;

/** Hears what an operation has to say while it runs. May be called from any thread. */
public interface Observer {
  /** Something that the user should know even when they asked for quiet. */
  void warning(String message);

  /** A step of a long operation. */
  void progress(String message);

  /** Of interest only when looking for a fault. */
  void detail(String message);

  /**
   * This many bytes of file content are about to move. To throw here stops the operation before it
   * has changed anything.
   */
  default Transfer transfer(Transfer.Direction direction, long bytes) {
    return Transfer.UNWATCHED;
  }
}
