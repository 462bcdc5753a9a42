package dev.ignoresync.disk;

import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts the file system's errors into words. */
public final class DiskErrors {
  private DiskErrors() {}

  /** "cannot {@code action} {@code what}: reason", with the likely fix. */
  public static Failure failure(String action, Object what, IOException cause) {
    String fix =
        cause instanceof AccessDeniedException
            ? "Check its owner and permissions, and those of its folder, then run the command"
                + " again."
            : "Check the disk and its free space, then run the command again.";
    return Failure.other("cannot " + action + " " + what + ": " + reason(cause), fix)
        .causedBy(cause);
  }

  public static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof FileAlreadyExistsException
        || cause instanceof NotDirectoryException) {
      return "a file is in the way";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
