package dev.ignoresync.keys;

/** The machine's half of a WrapKey. It is derived on use and never stored or sent. */
public record LocalKey(Secret secret) {
  public WrapKey with(CloudKey cloudKey) {
    return new WrapKey(secret.deriveWith(cloudKey.secret(), "wrap-key"));
  }
}
