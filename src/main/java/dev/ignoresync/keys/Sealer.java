package dev.ignoresync.keys;

import dev.ignoresync.model.Buffers;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;

/**
 * Seals what is written to it into one {@link Envelope} in memory. Only {@link #finish} gives the
 * result, so a payload whose producer failed never passes for a whole one.
 */
public final class Sealer extends OutputStream {
  private static final int TAG = 16;

  private final Role role;
  private final Buffer sealed;
  private final OutputStream encrypting;
  private int payload;

  /** {@code expectedSize} only sizes the buffer. */
  public Sealer(Role role, String name, Bytes header, SealingKey key, int expectedSize) {
    this.role = role;
    Bytes clearStart = Envelope.clearStart(role, header);
    Bytes context = Envelope.associatedData(clearStart, name);
    DataKey dataKey = new DataKey(Secret.random());
    long padded = Padding.paddedSize(expectedSize);
    long overhead = context.length() + 256 + padded / (DataKey.SEGMENT - TAG) * TAG;
    sealed = new Buffer((int) Math.min(role.maxBytes(), padded + overhead));
    sealed.writeBytes(clearStart.toArray());
    sealed.writeBytes(key.secret().wrap(dataKey.secret(), context).toArray());
    try {
      encrypting = dataKey.cipher().newEncryptingStream(sealed, context.toArray());
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("cannot start encrypting", e);
    }
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] data, int offset, int length) {
    requireWithinLimit((long) payload + length);
    try {
      encrypting.write(data, offset, length);
    } catch (IOException e) {
      throw new IllegalStateException("cannot encrypt", e);
    }
    payload += length;
  }

  /** Pads the payload and returns the whole envelope, in an array-backed buffer. */
  public ByteBuffer finish() {
    try {
      encrypting.write(Padding.after(payload));
      encrypting.close();
    } catch (IOException e) {
      throw new IllegalStateException("cannot encrypt", e);
    }
    requireWithinLimit(sealed.size());
    return sealed.contents();
  }

  /** What no reader would accept must never be written. */
  private void requireWithinLimit(long size) {
    if (size > role.maxBytes()) {
      throw Failure.usage(
          "the list of files and revisions passes the limit of " + Words.size(role.maxBytes()),
          "Narrow the patterns with: git ignoresync set");
    }
  }

  /** Hands out its bytes without a copy. */
  private static final class Buffer extends ByteArrayOutputStream {
    Buffer(int capacity) {
      super(0);
      buf = Buffers.take(capacity);
    }

    ByteBuffer contents() {
      return ByteBuffer.wrap(buf, 0, count);
    }
  }
}
