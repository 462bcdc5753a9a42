package dev.ignoresync.worktree;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;

/** A file is no longer what the scan found. Scanning again may well succeed. */
public final class FileChanged extends Failure {
  private static final long serialVersionUID = 1L;

  FileChanged(RepoPath path) {
    super(
        Kind.OTHER,
        path + " changed while it was being read",
        "Stop what is writing to it, then run the command again.");
  }
}
