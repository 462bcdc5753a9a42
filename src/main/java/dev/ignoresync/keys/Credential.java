package dev.ignoresync.keys;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.Typed;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Base32;

/** All that a machine needs to join an Environment, as one line of text with a checksum. */
public record Credential(Location location, SecretId secretId, MasterKey key) {
  private static final String PREFIX = "ignoresync_1_";
  private static final Pattern ANY_VERSION = Pattern.compile("ignoresync_(\\d{1,4})_(.*)");
  private static final Pattern IN_TEXT = Pattern.compile("(?i)ignoresync_\\d+_\\w{8,}");
  private static final String QUOTES = "\"'`“”‘’";
  private static final int CHECKSUM_LENGTH = 5;
  private static final String COPY_AGAIN = "Copy the whole line again; it starts with " + PREFIX;

  /** The secret line itself. {@code toString} does not give it. */
  public String reveal() {
    Encoder fields = new Encoder();
    location.write(fields);
    key.write(fields.fixed(secretId.secret().reveal()));
    byte[] body = new Encoder().bytes(fields.toBytes()).toArray();
    return PREFIX + base32(new Encoder().fixed(body).fixed(checksum(body)).toArray());
  }

  /**
   * Reads a Credential, whatever spaces, line breaks or quotes it has picked up. Never echoes it.
   */
  public static Credential parse(String typed) {
    StringBuilder text = new StringBuilder();
    typed
        .codePoints()
        .filter(c -> !Typed.isBlank(c) && QUOTES.indexOf(c) < 0)
        .forEach(text::appendCodePoint);
    Matcher parts = ANY_VERSION.matcher(text.toString().toLowerCase(Locale.ROOT));
    if (text.isEmpty()) {
      throw Failure.usage(
          "no Credential was given", "Paste the line that bootstrap printed, or pass it on stdin.");
    } else if (!parts.matches()) {
      throw Failure.usage("that is not a Credential", COPY_AGAIN);
    } else if (!parts.group(1).equals("1")) {
      throw Failure.usage(
          "that Credential has format version "
              + parts.group(1)
              + ", and this program reads version 1",
          "Upgrade ignoresync, or check the line for a typo.");
    }
    Decoder in = new Decoder(verifiedFields(parts.group(2)), "the Credential");
    Credential credential =
        new Credential(Location.read(in), new SecretId(Secret.read(in)), MasterKey.read(in));
    in.end();
    return credential;
  }

  /** Whether the text is a Credential that needs nothing more. */
  public static boolean isWhole(String typed) {
    try {
      parse(typed);
      return true;
    } catch (Failure e) {
      return false;
    }
  }

  /** The text with anything that looks like a Credential taken out. */
  public static String redact(String text) {
    return IN_TEXT.matcher(text).replaceAll("(Credential hidden)");
  }

  private static Bytes verifiedFields(String encoded) {
    if (!encoded.matches("[a-z2-7]*")) {
      throw Failure.usage(
          "the Credential is mistyped: it has a character that no Credential has", COPY_AGAIN);
    }
    byte[] raw = new Base32().decode(encoded.toUpperCase(Locale.ROOT));
    Decoder in = new Decoder(ByteBuffer.wrap(raw), "the Credential");
    Bytes fields;
    try {
      fields = in.bytes(raw.length);
      in.fixed(CHECKSUM_LENGTH);
    } catch (Failure e) {
      throw Failure.usage("the Credential is cut short or mistyped", COPY_AGAIN);
    }
    byte[] body = new Encoder().bytes(fields).toArray();
    if (!base32(new Encoder().fixed(body).fixed(checksum(body)).toArray()).equals(encoded)) {
      throw Failure.usage("the Credential is mistyped: its checksum does not match", COPY_AGAIN);
    }
    return fields;
  }

  private static byte[] checksum(byte[] body) {
    return Arrays.copyOf(Digest.start().digest(body), CHECKSUM_LENGTH);
  }

  private static String base32(byte[] raw) {
    return new Base32().encodeToString(raw).replace("=", "").toLowerCase(Locale.ROOT);
  }
}
