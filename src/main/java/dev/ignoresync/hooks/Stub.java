package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The script that stands in a hooks folder. It only calls the earlier hook and the program, so an
 * upgrade need not touch it.
 *
 * @param launcher where the program is, for a Git whose PATH is short
 * @param globalSwitch for a global hook, the file without which it does not sync
 */
record Stub(Optional<Path> launcher, Optional<Path> globalSwitch) {
  private static final String START = "\n# ignoresync hook. `git ignoresync hooks uninstall`";
  private static final String CHECKSUM = "# Checksum: ";
  private static final String END = "# End of the ignoresync hook.\n";

  /** With each byte as one character, as hooks are read. */
  String text(Hook hook) {
    String body = new String(filledIn(hook).replace(END, "").getBytes(UTF_8), ISO_8859_1);
    return body + checksumLine(body) + END;
  }

  private String filledIn(Hook hook) {
    Map<String, String> values =
        Map.of(
            "HOOK",
            hook.fileName(),
            "PROGRAM",
            forShell(launcher),
            "SWITCH",
            forShell(globalSwitch));
    return Pattern.compile("'@([A-Z]+)@'")
        .matcher(template())
        .replaceAll(
            slot -> Matcher.quoteReplacement(quoted(requireNonNull(values.get(slot.group(1))))));
  }

  /** Whether this is a stub, of any version and for any place. */
  static boolean is(String script) {
    return script.contains(START);
  }

  static boolean isGlobal(String script) {
    return is(script) && !script.contains("\n_is_switch=''\n");
  }

  /** Whether it is a global stub whose switch is gone. */
  static boolean isOff(String script) {
    Matcher line = Pattern.compile("(?m)^_is_switch='(.+)'$").matcher(script);
    return line.find()
        && !Files.exists(
            Path.of(new String(line.group(1).getBytes(ISO_8859_1), UTF_8).replace("'\\''", "'")));
  }

  /** Whether it is a stub that holds nothing of the user's. */
  static boolean isUntouched(String script) {
    return is(script) && !isEdited(script) && tailOf(script).isBlank();
  }

  /** Whether someone has changed a stub above its last line. */
  static boolean isEdited(String script) {
    int sum = script.indexOf(CHECKSUM);
    return sum < 0
        ? !script.startsWith("#!/bin/sh" + START) || !script.contains(END)
        : !script.startsWith(checksumLine(script.substring(0, sum)) + END, sum);
  }

  /** What a person or another tool has appended to a stub. */
  static String tailOf(String script) {
    int end = script.indexOf(END);
    return end < 0 ? "" : script.substring(end + END.length());
  }

  static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  static String forShell(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  private static String forShell(Optional<Path> path) {
    return path.map(Stub::forShell).orElse("");
  }

  private static String checksumLine(String body) {
    return CHECKSUM + Integer.toHexString(body.hashCode()) + "\n";
  }

  private static String template() {
    try (InputStream in = requireNonNull(Stub.class.getResourceAsStream("stub.sh"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
