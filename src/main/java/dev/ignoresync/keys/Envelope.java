package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.function.Function;

/**
 * A sealed object as it was read: nothing in it is verified until {@link #open} returns.
 *
 * <p>It is a clear start (magic, version, role and a header that says which key to use), a wrapped
 * DataKey, and the padded payload under Tink's streaming AEAD. The clear start and the object's
 * name are the associated data of both, so an object opens only in its own place.
 */
public final class Envelope {
  private static final Bytes MAGIC = Bytes.utf8("IGSY");
  private static final int MAX_HEADER = 8_192;

  private final Bytes clearStart;
  private final String what;
  private final Bytes header;
  private final Bytes wrappedDataKey;
  private final ByteBuffer ciphertext;

  private Envelope(
      Bytes clearStart, String what, Bytes header, Bytes wrappedDataKey, ByteBuffer ciphertext) {
    this.clearStart = clearStart;
    this.what = what;
    this.header = header;
    this.wrappedDataKey = wrappedDataKey;
    this.ciphertext = ciphertext;
  }

  /** Seals a payload that is at hand. {@link Sealer} takes one that is still being made. */
  public static ByteBuffer seal(
      Role role, String name, Bytes header, SealingKey key, byte[] payload) {
    Sealer sealer = new Sealer(role, name, header, key, payload.length);
    sealer.write(payload, 0, payload.length);
    return sealer.finish();
  }

  /** Reads the clear start of an array-backed buffer. {@code what} names the object in errors. */
  public static Envelope parse(ByteBuffer sealed, Role role, String what) {
    Decoder in = new Decoder(sealed, what);
    in.require(
        in.fixed(MAGIC.length()).equals(MAGIC), "it does not start as ignoresync's objects do");
    long version = in.number();
    in.require(version > 0 && in.number() == role.code(), "it is another kind of object");
    if (version > role.version()) {
      throw new NewerFormat(what, version, role.version());
    }
    Bytes header = in.bytes(MAX_HEADER);
    Bytes clearStart = new Decoder(sealed, what).fixed(in.position());
    Bytes wrappedDataKey = in.fixed(Secret.WRAPPED_LENGTH);
    ByteBuffer rest =
        sealed.slice(sealed.position() + in.position(), sealed.remaining() - in.position());
    return new Envelope(clearStart, what, header, wrappedDataKey, rest);
  }

  /** The unverified header. */
  public Decoder header() {
    return new Decoder(header, what);
  }

  /** The payload, in an array-backed buffer, after every byte of the object has been verified. */
  public ByteBuffer open(String name, SealingKey key) {
    return openInto(new byte[ciphertext.remaining()], name, key);
  }

  /**
   * Like {@link #open}, over the sealed bytes themselves, which the reading always stays ahead of.
   */
  public ByteBuffer openInPlace(String name, SealingKey key) {
    return openInto(ciphertext.array(), name, key);
  }

  private ByteBuffer openInto(byte[] padded, String name, SealingKey key) {
    Bytes context = associatedData(clearStart, name);
    DataKey dataKey =
        key.secret()
            .unwrap(wrappedDataKey, context)
            .map(DataKey::new)
            .orElseThrow(() -> Failure.damaged(what, "it was changed, or belongs somewhere else"));
    InputStream source =
        new ByteArrayInputStream(
            ciphertext.array(), ciphertext.arrayOffset(), ciphertext.remaining());

    try (InputStream plain = dataKey.cipher().newDecryptingStream(source, context.toArray())) {
      // The plain text is shorter than this, so the read always reaches the last segment.
      int size = plain.readNBytes(padded, 0, ciphertext.remaining());
      return Padding.strip(padded, size)
          .orElseThrow(() -> Failure.damaged(what, "its padding is wrong"));
    } catch (IOException | GeneralSecurityException e) {
      throw Failure.damaged(what, "it was changed or cut short");
    }
  }

  /** Like {@link #open}, for a payload of {@link Encoder} fields. */
  public <T> T decode(String name, SealingKey key, Function<Decoder, T> read) {
    Decoder in = new Decoder(open(name, key), what);
    T value = read.apply(in);
    in.end();
    return value;
  }

  static Bytes clearStart(Role role, Bytes header) {
    return new Encoder()
        .fixed(MAGIC)
        .number(role.version())
        .number(role.code())
        .bytes(header)
        .toBytes();
  }

  static Bytes associatedData(Bytes clearStart, String name) {
    return new Encoder().fixed(clearStart).text(name).toBytes();
  }
}
