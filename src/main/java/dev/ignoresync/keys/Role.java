package dev.ignoresync.keys;

/** What an {@link Envelope} holds. The codes are stored and never change. */
public enum Role {
  ENVIRONMENT(1, 1 << 20),
  HEAD(2, 128 << 20),
  REVISION(3, 128 << 20),
  PACK(4, 9 << 20),
  STATE(5, 16 << 20),
  RECORD(6, 384 << 20),
  BACKUP_INDEX(7, 384 << 20),
  BACKUP_DATA(8, 9 << 20);

  private final int code;
  private final int maxBytes;

  Role(int code, int maxBytes) {
    this.code = code;
    this.maxBytes = maxBytes;
  }

  int code() {
    return code;
  }

  /** The largest envelope of this role that is written or read. */
  public int maxBytes() {
    return maxBytes;
  }
}
