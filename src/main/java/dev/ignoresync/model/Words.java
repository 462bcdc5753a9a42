package dev.ignoresync.model;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Small pieces of wording that many messages share. */
public final class Words {
  private Words() {}

  /** "1 file", "2 files". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** With spaces after it up to a width, at a small part of the cost of a format string. */
  public static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** "512 B", "1.5 KiB". */
  public static String size(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
    return String.format(
        Locale.ROOT, "%.1f %ciB", bytes / (double) (1L << (10 * unit)), "KMGTPE".charAt(unit - 1));
  }

  /** "0600". */
  public static String mode(int mode) {
    return String.format(Locale.ROOT, "%04o", mode);
  }

  /** A user's text as one word of a command that we suggest, safe to paste into a shell. */
  public static String shellQuoted(String text) {
    return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** "2026-01-31 14:05:09 +0100", in this machine's time zone. */
  public static String time(Instant time) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss Z", Locale.ROOT)
        .withZone(ZoneId.systemDefault())
        .format(time);
  }

  /** "revisions 3 to 7", "only revision 7". */
  public static String revisions(long oldest, long newest) {
    return oldest == newest ? "only revision " + newest : "revisions " + oldest + " to " + newest;
  }
}
