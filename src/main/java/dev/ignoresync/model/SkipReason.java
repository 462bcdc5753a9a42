package dev.ignoresync.model;

/** Why a path is left alone. The names are part of the JSON output. */
public enum SkipReason {
  TRACKED("Git tracks it on this branch"),
  NOT_IGNORED("Git does not ignore it on this branch"),
  NOT_MATCHED("the patterns do not match it"),
  LINK("it is a symbolic link"),
  BEHIND_LINK("a folder on its path is a symbolic link"),
  SPECIAL("it is not a regular file"),
  BLOCKED("a folder or file of another kind is in its way"),
  NESTED("it belongs to a nested repository"),
  LENT("it is lent to a running command"),
  OWN("it belongs to ignoresync or to Git"),
  IGNORE_RULES("it could change what Git ignores"),
  COLLISION("its name collides with another file's"),
  BAD_NAME("this system does not allow its name"),
  UNREADABLE("it cannot be read"),
  UNSTABLE("it keeps changing while it is read");

  private final String text;

  SkipReason(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Whether there may be a selected file here that could not be looked at. */
  public boolean isReadFailure() {
    return this == UNREADABLE || this == UNSTABLE;
  }
}
