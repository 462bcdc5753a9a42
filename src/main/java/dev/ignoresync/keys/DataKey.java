package dev.ignoresync.keys;

import com.google.crypto.tink.AccessesPartialKey;
import com.google.crypto.tink.LowLevelCryptoCaller;
import com.google.crypto.tink.StreamingAead;
import com.google.crypto.tink.streamingaead.AesGcmHkdfStreamingKey;
import com.google.crypto.tink.streamingaead.AesGcmHkdfStreamingParameters;
import com.google.crypto.tink.streamingaead.subtle.AesGcmHkdfStreamingAead;
import java.security.GeneralSecurityException;

/** Seals exactly one object. */
record DataKey(Secret secret) {
  /** Small segments get the JVM's AES intrinsics compiled early; large ones run far slower. */
  static final int SEGMENT = 4096;

  @LowLevelCryptoCaller
  @AccessesPartialKey
  StreamingAead cipher() throws GeneralSecurityException {
    AesGcmHkdfStreamingParameters parameters =
        AesGcmHkdfStreamingParameters.builder()
            .setKeySizeBytes(Secret.LENGTH)
            .setDerivedAesGcmKeySizeBytes(Secret.LENGTH)
            .setHkdfHashType(AesGcmHkdfStreamingParameters.HashType.SHA256)
            .setCiphertextSegmentSizeBytes(SEGMENT)
            .build();
    return AesGcmHkdfStreamingAead.create(
        AesGcmHkdfStreamingKey.create(parameters, secret.forTink()));
  }
}
