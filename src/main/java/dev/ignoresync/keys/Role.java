package dev.ignoresync.keys;

/**
 * What an {@link Envelope} holds. The codes are stored and never change. Each role has its own
 * format version, so that a new field in a local file leaves the store readable to all.
 */
public enum Role {
  ENVIRONMENT(1, 1, 1 << 20),
  HEAD(2, 1, 128 << 20),
  REVISION(3, 1, 128 << 20),
  PACK(4, 1, 9 << 20),
  STATE(5, 1, 16 << 20),
  RECORD(6, 1, 384 << 20),
  BACKUP_INDEX(7, 1, 384 << 20),
  BACKUP_DATA(8, 1, 9 << 20);

  private final int code;
  private final int version;
  private final int maxBytes;

  Role(int code, int version, int maxBytes) {
    this.version = version;
    this.code = code;
    this.maxBytes = maxBytes;
  }

  /** The version that is written, and the newest that is read. */
  int version() {
    return version;
  }

  int code() {
    return code;
  }

  /** The largest envelope of this role that is written or read. */
  public int maxBytes() {
    return maxBytes;
  }
}
