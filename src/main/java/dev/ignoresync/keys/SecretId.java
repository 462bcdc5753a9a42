package dev.ignoresync.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.subtle.PrfHmacJce;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Identity;
import java.security.GeneralSecurityException;
import javax.crypto.spec.SecretKeySpec;

/** An Environment's random ID. It survives rotation, and every public name derives from it. */
public record SecretId(Secret secret) {
  public static SecretId generate() {
    return new SecretId(Secret.random());
  }

  /** The name of the stack, the bucket and the key's alias. */
  public String publicName() {
    return "ignoresync-" + secret.derivePublic("public-name", 12);
  }

  public RepositoryId repositoryId(Identity identity) {
    try {
      SecretKeySpec key = new SecretKeySpec(secret.derive("repository-id").reveal(), "HMAC");
      byte[] mac = new PrfHmacJce("HMACSHA256", key).compute(identity.text().getBytes(UTF_8), 16);
      return new RepositoryId(Bytes.of(mac).toString());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("HMAC-SHA256 is not available", e);
    }
  }

  /** Seals the store's {@code environment} object. */
  public SealingKey environmentKey() {
    return new SealingKey.Plain(secret.derive("environment-key"));
  }

  /** Seals what a work tree remembers. */
  public SealingKey recordKey() {
    return new SealingKey.Plain(secret.derive("record-key"));
  }
}
