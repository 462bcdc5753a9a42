package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest extends TwoMachines {
  @Test
  void showsKeysCountsSizesAndModesButNoValue() {
    a.write(".env", "A=SECRET1\nGONE=SECRET2\nPEM='SECRET3\nSECRET4='\n")
        .write("secrets/app.yml", "SECRET5\nb\n")
        .write("x.bin", "\0SECRET6")
        .write("secrets/token", "SECRET7=\n")
        .run("push")
        .ok();
    a.write(".env", "A=SECRET8\nPEM='SECRET3\nSECRET9='\nNEW=SECRET10\n")
        .chmod(".env", "rw-r--r--")
        .write("secrets/app.yml", "SECRET11\nb\nc\n")
        .write("x.bin", "\0SECRET12")
        .delete("secrets/token")
        .write("new.key", "SECRET13\n");

    assertThat(a.run("diff").ok().out())
        .isEqualTo(
            """
            .env
              mode 0600 -> 0644
              added    NEW
              removed  GONE
              changed  A
              changed  PEM
            new.key (only here)
              1 line added, 0 removed
            secrets/app.yml
              2 lines added, 1 removed
            secrets/token (only in the store)
              0 lines added, 1 removed
            x.bin
              binary or over 8 MiB: 8 bytes -> 9 bytes
            """);
    assertThat(a.run("diff", "--json", "--verbose").ok().neverShows("SECRET").out())
        .contains("\"keysChanged\":[\"A\",\"PEM\"]", "\"patch\":null");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A=1\nsecret value\n",
        "K=-----BEGIN X-----\nsecretA/b\nsecretB=\n",
        "K=\"open\nsecretB=x\n",
        "K=first\nsecretB2==\n",
        "K=first\nsecretB2=\n",
        "K=first\\\nsecret=x\n",
        "A=1 # secret\n",
        "K=\nsecret====\n",
        "K=QUJDRAQUJDRAQUJDRA\nsecret=\n",
        "# secret=x\nA=1\n"
      })
  void nothingOfAValueShowsEvenWhereItLooksLikeAKey(String text) {
    a.write(".env", text);
    assertThat(a.run("diff").ok().neverShows("secret").out()).startsWith(".env\n  ");
    a.run("diff", "--json").ok().neverShows("secret");
  }

  @Test
  void revealIsAUnifiedDiffThatCannotActOnTheTerminal() {
    a.write(".env", "\uFEFFA=1\nB=\t\033[2J".getBytes(UTF_16LE));
    assertThat(a.run("diff", "--reveal").ok().out())
        .isEqualTo(
            """
            --- stored/.env
            +++ local/.env
            @@ -1 +1,2 @@
             A=1
            +B=\t\\x1b[2J
            \\ No newline at end of file
            """);
  }

  @Test
  void comparesWithAnyRevisionAndWritesNothing() {
    a.write(".env", "A=2\n").run("push").ok();
    Map<Path, Digest> before = Io.snapshot(temp);
    a.run("diff").ok().printsOnly().says("Nothing differs from revision 3");
    a.run("diff", "--revision", "2", ".env").ok().printsOnly(".env", "changed A");
    a.run("diff", "--revision", "9").fails(2, "no revision 9; the store has revisions 1 to 3");
    a.run("diff", "--revision", "two").fails(2, "--revision");
    a.run("diff", ".evn").fails(2, "Did you mean .env?");
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }
}
