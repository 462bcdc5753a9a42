package dev.ignoresync.keys;

import dev.ignoresync.model.Failure;

/** An object says that a later release wrote it. It must be neither read nor replaced. */
public final class NewerFormat extends Failure {
  private static final long serialVersionUID = 1L;

  NewerFormat(String what, long version, int known) {
    super(
        Kind.INTEGRITY,
        what + " has format version " + version + ", and this program reads version " + known,
        "Upgrade ignoresync on this machine. If there is no newer release, the object is damaged.");
  }
}
