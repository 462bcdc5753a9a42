package dev.ignoresync.model;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a scan found at one path of the work tree. */
public sealed interface Local {
  Local MISSING = new Missing();

  /** A selected file. It has no mode on a file system where modes mean nothing. */
  record Present(Content content, OptionalInt mode) implements Local {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Present that
          && content.equals(that.content)
          && mode.equals(that.mode);
    }

    @Override
    public int hashCode() {
      return 31 * content.hashCode() + mode.hashCode();
    }

    public boolean matches(FileVersion version) {
      return content.equals(version.content()) && mode.orElse(version.mode()) == version.mode();
    }

    /** The version to store in place of {@code previous}. */
    public FileVersion toVersion(@Nullable Entry previous) {
      int fallback =
          previous instanceof Entry.Stored stored
              ? stored.version().mode()
              : FileVersion.PRIVATE_MODE;
      return new FileVersion(mode.orElse(fallback), content);
    }
  }

  /** Nothing is there, and a file written there would be selected. */
  record Missing() implements Local {}

  /** The path cannot be synced in this work tree as it is now. */
  record Skipped(SkipReason reason) implements Local {}
}
