package dev.ignoresync.plan;

/** The rows of the planner's table. All names here are part of the JSON output. */
public enum FileState {
  /** The same as stored. */
  IN_SYNC(OnPull.NOTHING, OnPush.NOTHING),
  /** Unedited, and the store has a newer version. */
  BEHIND(OnPull.UPDATE, OnPush.NOTHING),
  /** Edited, and unchanged in the store. */
  EDITED(OnPull.ASK, OnPush.UPLOAD),
  /** Edited on both sides, or different with no base. */
  CONFLICT(OnPull.ASK, OnPush.REFUSE),
  /** Not in the store, or made after it was removed there. */
  NEW(OnPull.NOTHING, OnPush.UPLOAD),
  /** Stored, and this work tree never had that version. */
  MISSING(OnPull.WRITE, OnPush.NOTHING),
  /** Stored, and deleted here after this work tree had synced that version. */
  DELETED(OnPull.WRITE, OnPush.NOTHING),
  /** Unedited, and removed from the store. */
  REMOVED(OnPull.DELETE, OnPush.NOTHING),
  /** Edited, and removed from the store. */
  EDITED_REMOVED(OnPull.KEEP, OnPush.REFUSE),
  /** Cannot be synced in this work tree as it is now. */
  SKIPPED(OnPull.SKIP, OnPush.SKIP);

  /** What a plain {@code pull} does. */
  public enum OnPull {
    NOTHING,
    WRITE,
    UPDATE,
    DELETE,
    ASK,
    KEEP,
    SKIP
  }

  /** What a plain {@code push} does. */
  public enum OnPush {
    NOTHING,
    UPLOAD,
    REFUSE,
    SKIP
  }

  private final OnPull onPull;
  private final OnPush onPush;

  FileState(OnPull onPull, OnPush onPush) {
    this.onPull = onPull;
    this.onPush = onPush;
  }

  public OnPull onPull() {
    return onPull;
  }

  public OnPush onPush() {
    return onPush;
  }

  public boolean isConflict() {
    return onPush == OnPush.REFUSE;
  }
}
