package dev.ignoresync.vault;

/** The store lacks an object that a head refers to. A newer head may no longer need it. */
public final class MissingObject extends DamagedObject {
  private static final long serialVersionUID = 1L;

  MissingObject(String what) {
    super(
        what + " is missing from the store",
        "If the folder is still being copied, wait. Otherwise put " + REMEDY);
  }
}
