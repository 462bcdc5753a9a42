package dev.ignoresync.vault;

import dev.ignoresync.model.Failure;
import java.util.function.Supplier;

/** A repository's head, revision or pack is not what was written, and a push may repair that. */
public class DamagedObject extends Failure {
  private static final long serialVersionUID = 1L;

  static final String REMEDY =
      "back a good copy, from the bucket's earlier versions or from a backup. Or, on a machine that"
          + " has the files, run: git ignoresync push --repair";

  DamagedObject(String message, String nextStep) {
    super(Kind.INTEGRITY, message, nextStep);
  }

  /** Reads an object. What its parsers refuse becomes damage; more specific failures pass. */
  static <T> T during(Supplier<T> read) {
    try {
      return read.get();
    } catch (Failure e) {
      throw e.kind() == Kind.INTEGRITY && e.getClass() == Failure.class
          ? new DamagedObject(e.getMessage(), "Put " + REMEDY).causedBy(e)
          : e;
    }
  }
}
