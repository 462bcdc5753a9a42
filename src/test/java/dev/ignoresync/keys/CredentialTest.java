package dev.ignoresync.keys;

import static dev.ignoresync.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class CredentialTest {
  private final Credential credential =
      new Credential(
          new Location.Aws("aws", "eu-west-1", "123456789012"),
          SecretId.generate(),
          MasterKey.generate(3));
  private final String line = credential.reveal();

  @Test
  void isOneWordThatReadsBack() {
    assertThat(line).matches("ignoresync_1_[a-z2-7]+");
    assertThat(Credential.parse(line)).isEqualTo(credential);
    Credential onFolder =
        new Credential(
            new Location.Folder("/mnt/my drive/ü,x"), credential.secretId(), credential.key());
    assertThat(Credential.parse(onFolder.reveal())).isEqualTo(onFolder);
  }

  @Test
  void survivesBeingPasted() {
    for (String pasted :
        List.of(
            line + "\r\n",
            "  " + line + "\t",
            '"' + line + '"',
            "`" + line + "`",
            "“" + line + "”",
            "\uFEFF" + line,
            line + "\u00a0\u200b",
            line.substring(0, 70) + "\n  " + line.substring(70),
            line.toUpperCase(Locale.ROOT))) {
      assertThat(Credential.parse(pasted)).isEqualTo(credential);
    }
  }

  @Test
  void noticesEveryTypoAndEveryCut() {
    for (int at = "ignoresync_1_".length(); at < line.length(); at++) {
      String head = line.substring(0, at);
      for (char typo : "ab27".replace(line.charAt(at), '0').toCharArray()) {
        String mistyped = head + typo + line.substring(at + 1);
        assertFails(Failure.Kind.USAGE, "mistyped", () -> Credential.parse(mistyped));
      }
      assertFails(Failure.Kind.USAGE, "cut short", () -> Credential.parse(head));
    }
    assertFails(Failure.Kind.USAGE, "mistyped", () -> Credential.parse(line + "a"));
    assertFails(Failure.Kind.USAGE, "not a Credential", () -> Credential.parse(line.substring(3)));
    assertFails(
        Failure.Kind.USAGE, "version 2", () -> Credential.parse(line.replace("_1_", "_2_")));
  }

  @Test
  void cannotSendRequestsToAnotherHost() {
    Credential crafted =
        new Credential(
            new Location.Aws("aws", "example.invalid/", "1"),
            credential.secretId(),
            credential.key());
    assertFails(Failure.Kind.INTEGRITY, "not valid", () -> Credential.parse(crafted.reveal()));
  }
}
