package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Strings that are planted where they must not get out of, and the forms in which they could. */
final class Markers {
  static final String CONTENT = "zq7contentmark9vx";
  static final String PATH = "zq7pathmark9vx";
  static final String PATTERN = "zq7patternmark9vx";
  static final String REPOSITORY = "zq7repositorymark9vx";
  static final String TOKEN = "zq7tokenmark9vx";
  static final String REMOTE = "https://user:" + TOKEN + "@example.invalid/" + REPOSITORY + ".git";

  private Markers() {}

  static List<String> formsOf(String... markers) {
    return Stream.of(markers)
        .flatMap(marker -> Stream.of(marker.getBytes(UTF_8), marker.getBytes(UTF_16LE)))
        .flatMap(bytes -> formsOf(bytes).stream())
        .toList();
  }

  /** The Credential and every key that a machine's State holds or leads to without the store. */
  static List<String> keysOf(Shell machine) {
    Environment environment = machine.stateFile().load().require("default");
    List<Secret> secrets =
        new ArrayList<>(
            List.of(environment.secretId().secret(), environment.secretId().recordKey().secret()));
    environment.backupKeys().forEach(key -> secrets.add(key.secret()));
    List<String> forms = new ArrayList<>();
    for (MasterKey key : environment.keys().all()) {
      secrets.addAll(List.of(key.secret(), key.localKey().secret()));
      String credential =
          new Credential(environment.location(), environment.secretId(), key).reveal();
      forms.add(credential.substring(credential.length() - 40));
    }
    secrets.forEach(secret -> forms.addAll(formsOf(secret.reveal())));
    return forms;
  }

  /** As they are, in hex, and in Base64 at each of its three alignments. */
  static List<String> formsOf(byte[] bytes) {
    List<String> forms =
        new ArrayList<>(List.of(new String(bytes, ISO_8859_1), HexFormat.of().formatHex(bytes)));
    for (int skip = 0; skip < 3; skip++) {
      forms.add(
          Base64.getEncoder()
              .encodeToString(
                  Arrays.copyOfRange(bytes, skip, skip + (bytes.length - skip) / 3 * 3)));
    }
    return forms;
  }

  static void assertAbsent(String where, String text, List<String> forms) {
    assertThat(forms).as("markers in %s", where).noneMatch(text::contains);
  }

  /** Looks at each file's name and bytes. */
  static void assertAbsent(Path folder, List<String> forms) {
    assertThat(Io.filesIn(folder))
        .isNotEmpty()
        .allSatisfy(
            file ->
                assertAbsent(
                    file.toString(),
                    file + new String(Io.get(() -> Files.readAllBytes(file)), ISO_8859_1),
                    forms));
  }
}
