package dev.ignoresync.sync;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.vault.Snapshot;

/**
 * The newest head that a work tree has seen, and its base in that head's lineage. They are one
 * record, so that a base can never outlive the head that guards it against a rollback.
 */
record Memory(Snapshot seen, Base base) {
  Encoder encode() {
    Encoder out = new Encoder();
    seen.write(out);
    base.write(out);
    return out;
  }

  static Memory read(Decoder in) {
    return new Memory(Snapshot.read(in), Base.read(in));
  }
}
