package dev.ignoresync.sync;

import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.SkipReason;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.plan.FileState;
import java.util.Optional;

/**
 * What a command did to one file, or would do in a dry run.
 *
 * @param holds whether the file is held from now on
 */
public record Change(FilePlan file, Action action, Optional<String> reason, boolean holds) {
  /** The names are part of the JSON output. */
  public enum Action {
    UPLOAD,
    /** Removed from the store, for everyone. */
    REMOVE,
    /** Written where there was no file. */
    WRITE,
    /** An unedited file was brought up to date. */
    UPDATE,
    /** Both sides' changes are now in the local file, which is an edit for the next push. */
    MERGE,
    /** A local edit gave way to the stored version. */
    OVERWRITE,
    DELETE,
    /** An earlier version was put back. */
    RESTORE,
    /** The local file stays as it is. */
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
        file.skipReason().filter(reason -> action == Action.SKIP).map(SkipReason::text),
        false);
  }

  Change(FilePlan file, Action action, String reason) {
    this(file, action, Optional.of(reason), false);
  }

  /** A file that cannot be put back, because something is in its way. */
  static Change kept(FilePlan skipped) {
    return new Change(skipped, Action.KEEP, skipped.skipReason().orElseThrow().text());
  }

  /** A file that is in conflict, with the reason in words. */
  static Change conflict(FilePlan file) {
    String reason =
        file.state() == FileState.EDITED_REMOVED
            ? "edited here, and removed from the store"
            : file.held()
                ? "held here, and different in the store"
                : file.base() == null
                    ? "differs from the stored file, and was never synced here"
                    : "changed both here and in the store";
    return new Change(file, Action.CONFLICT, reason);
  }

  /**
   * An earlier version is held unless it is the stored one, so that no push publishes it unasked.
   */
  static Change restoring(FilePlan file, FileVersion version, boolean modesMatter) {
    boolean differs =
        !(file.stored() instanceof Entry.Stored stored
            && stored.version().content().equals(version.content())
            && (!modesMatter || stored.version().mode() == version.mode()));
    return new Change(
        file, Action.RESTORE, differs ? Optional.of("held") : Optional.empty(), differs);
  }

  public RepoPath path() {
    return file.path();
  }
}
