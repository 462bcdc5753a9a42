package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;

/** The JDK's cipher providers, which take as long to load as the rest of a short command. */
public final class Ciphers {
  private Ciphers() {}

  /** Loads them on another core while the caller asks Git. */
  public static void loadAhead() {
    Thread thread = new Thread(Ciphers::load, "ciphers");
    thread.setDaemon(true);
    thread.start();
  }

  private static void load() {
    SealingKey key = SealingKey.Plain.generate();
    Envelope.parse(Envelope.seal(Role.RECORD, "", Bytes.EMPTY, key, new byte[0]), Role.RECORD, "")
        .open("", key);
  }
}
