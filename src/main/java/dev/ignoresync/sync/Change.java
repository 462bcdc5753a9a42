package dev.ignoresync.sync;

import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import java.util.Optional;

/** What a push or pull did to one file, or would do in a dry run. */
public record Change(FilePlan file, Action action, Optional<String> reason) {
  /** The names are part of the JSON output. */
  public enum Action {
    UPLOAD,
    /** Removed from the store, for everyone. */
    REMOVE,
    /** Written where there was no file. */
    WRITE,
    /** An unedited file was brought up to date. */
    UPDATE,
    /** A local edit gave way to the stored version. */
    OVERWRITE,
    DELETE,
    /** A local edit stays, and the next push will upload it. */
    KEEP,
    /** Both sides changed, and nobody has decided. */
    CONFLICT,
    SKIP,
    FAIL
  }

  Change(FilePlan file, Action action) {
    this(
        file,
        action,
        file.skipReason().filter(reason -> action == Action.SKIP).map(SkipReason::text));
  }

  Change(FilePlan file, Action action, String reason) {
    this(file, action, Optional.of(reason));
  }

  /** A file that is in conflict, with the reason in words. */
  public static Change conflict(FilePlan file) {
    String reason =
        file.state() == FileState.EDITED_REMOVED
            ? "edited here, and removed from the store"
            : file.base() == null
                ? "differs from the stored file, and was never synced here"
                : "changed both here and in the store";
    return new Change(file, Action.CONFLICT, reason);
  }

  public RepoPath path() {
    return file.path();
  }
}
