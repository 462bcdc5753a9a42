package dev.ignoresync.vault;

import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.store.Version;

/** A head, and the store's version of it, on which the next read or write is conditional. */
public record Snapshot(Head head, Version version) {
  public void write(Encoder out) {
    out.text(version.token());
    head.keys().write(out);
    head.writeSealedPart(out);
  }

  public static Snapshot read(Decoder in) {
    Version version = new Version(in.text(1_024));
    return new Snapshot(Head.readSealedPart(WrappedKeys.read(in), in), version);
  }
}
