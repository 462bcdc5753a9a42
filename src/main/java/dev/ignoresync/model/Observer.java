package dev.ignoresync.model;

/** Hears what an operation has to say while it runs. May be called from any thread. */
public interface Observer {
  /** Something that the user should know even when they asked for quiet. */
  void warning(String message);

  /** A step of a long operation. */
  void progress(String message);

  /** Of interest only when looking for a fault. */
  void detail(String message);
}
