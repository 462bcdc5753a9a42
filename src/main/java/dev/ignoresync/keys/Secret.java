package dev.ignoresync.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.AccessesPartialKey;
import com.google.crypto.tink.Aead;
import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.LowLevelCryptoCaller;
import com.google.crypto.tink.aead.AesGcmKey;
import com.google.crypto.tink.aead.AesGcmParameters;
import com.google.crypto.tink.aead.subtle.AesGcmAead;
import com.google.crypto.tink.subtle.Hkdf;
import com.google.crypto.tink.util.SecretBytes;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import java.security.GeneralSecurityException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * 256 secret bits that never print and compare in constant time. They are not wiped from memory:
 * the JVM and the cipher providers keep copies that no code here can reach.
 */
public final class Secret {
  public static final int LENGTH = 32;

  /** A 12-byte nonce, the secret and a 16-byte tag. */
  public static final int WRAPPED_LENGTH = 60;

  private final SecretBytes bytes;

  private Secret(SecretBytes bytes) {
    this.bytes = bytes;
  }

  public static Secret random() {
    return new Secret(SecretBytes.randomBytes(LENGTH));
  }

  public static Secret of(byte[] bytes) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException("a secret has 32 bytes");
    }
    return new Secret(SecretBytes.copyFrom(bytes, InsecureSecretKeyAccess.get()));
  }

  public static Secret read(Decoder in) {
    return of(in.fixed(LENGTH).toArray());
  }

  /** The raw bits, for a format that must hold them. */
  public byte[] reveal() {
    return bytes.toByteArray(InsecureSecretKeyAccess.get());
  }

  /** An independent secret for one purpose. */
  Secret derive(String purpose) {
    return of(hkdf(reveal(), purpose, LENGTH));
  }

  /** A secret for one purpose that takes both this secret and {@code other} to compute. */
  Secret deriveWith(Secret other, String purpose) {
    return of(hkdf(new Encoder().fixed(reveal()).fixed(other.reveal()).toArray(), purpose, LENGTH));
  }

  /** A value that may be shown, and tells nothing of this secret. */
  Bytes derivePublic(String purpose, int length) {
    return Bytes.of(hkdf(reveal(), purpose, length));
  }

  /** Encrypts {@code inner} with AES-256-GCM, bound to {@code context}. */
  Bytes wrap(Secret inner, Bytes context) {
    try {
      return Bytes.of(aead().encrypt(inner.reveal(), context.toArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
  }

  /** Nothing if the key or the context is another, or a bit has changed. */
  Optional<Secret> unwrap(Bytes wrapped, Bytes context) {
    try {
      byte[] inner = aead().decrypt(wrapped.toArray(), context.toArray());
      return inner.length == LENGTH ? Optional.of(of(inner)) : Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.empty();
    }
  }

  SecretBytes forTink() {
    return bytes;
  }

  @LowLevelCryptoCaller
  @AccessesPartialKey
  private Aead aead() throws GeneralSecurityException {
    AesGcmParameters parameters =
        AesGcmParameters.builder()
            .setKeySizeBytes(LENGTH)
            .setIvSizeBytes(12)
            .setTagSizeBytes(16)
            .setVariant(AesGcmParameters.Variant.NO_PREFIX)
            .build();
    return AesGcmAead.create(
        AesGcmKey.builder().setParameters(parameters).setKeyBytes(bytes).build());
  }

  private static byte[] hkdf(byte[] input, String purpose, int length) {
    try {
      return Hkdf.computeHkdf(
          "HMACSHA256", input, new byte[0], ("ignoresync/1/" + purpose).getBytes(UTF_8), length);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("HMAC-SHA256 is not available", e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Secret that && bytes.equalsSecretBytes(that.bytes);
  }

  @Override
  public int hashCode() {
    return LENGTH;
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
