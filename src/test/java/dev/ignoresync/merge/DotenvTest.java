package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DotenvTest {
  private static final String FILE =
      """
      # a comment = not a key
      PLAIN=value
        export SPACED = two words \s
      EMPTY=
      COMMENTED= # nothing
      URL=https://x/?a=b#part # a comment
      HASH=#1
      SINGLE='it $HOME \\n "x" # y'
      DOUBLE="a\\nb \\"q\\" \\\\ \\$5 \\d" # a comment
      BACK=`$(rm -rf x) 'a' "b"`
      PEM="-----BEGIN KEY-----
      abc=

      # inside
      -----END KEY-----"
      export=itself
      dotted.key-name=ü
      PLAIN=again\
      """;

  private static final Map<String, String> VARIABLES =
      Map.ofEntries(
          Map.entry("PLAIN", "again"),
          Map.entry("SPACED", "two words"),
          Map.entry("EMPTY", ""),
          Map.entry("COMMENTED", ""),
          Map.entry("URL", "https://x/?a=b#part"),
          Map.entry("HASH", "#1"),
          Map.entry("SINGLE", "it $HOME \\n \"x\" # y"),
          Map.entry("DOUBLE", "a\nb \"q\" \\ $5 \\d"),
          Map.entry("BACK", "$(rm -rf x) 'a' \"b\""),
          Map.entry("PEM", "-----BEGIN KEY-----\nabc=\n\n# inside\n-----END KEY-----"),
          Map.entry("export", "itself"),
          Map.entry("dotted.key-name", "ü"));

  @Test
  void readsWhatPeopleWriteHoweverItWasSaved() {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String text :
          List.of(
              FILE,
              "\uFEFF" + FILE + "\n\n",
              FILE.replace("\n", "\r\n"),
              FILE.replace("\n", "\r"))) {
        assertThat(Dotenv.variablesOf(".env", charset.encode(text))).isEqualTo(VARIABLES);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2",
        "KEY: hunter2",
        "export hunter2",
        "=hunter2",
        "1KEY=hunter2",
        "KEY=\"hunter2",
        "KEY='hunter2' x",
        "MY KEY=hunter2",
        "KEY=hunter2\0",
        "KEY=hunter2\u00e9"
      })
  void namesALineThatItCannotReadByNumberAlone(String line) {
    assertThatThrownBy(
            () ->
                Dotenv.variablesOf(
                    ".env", ISO_8859_1.encode("A=`1\r\n2`\r\n" + line + "\r\nB=2\r\n")))
        .hasMessageContaining("line 3 of .env")
        .hasMessageNotContaining("hunter2");
  }

  @Property(tries = 2000, seed = "1")
  void itsPartsAlwaysAddUpToTheText(
      @ForAll @Chars({'A', '=', '"', '\'', '\\', '#', ' ', '\n', '\r'}) String text) {
    assertThat(
            Dotenv.parse(text).parts().stream()
                .map(Dotenv.Part::text)
                .collect(Collectors.joining()))
        .isEqualTo(text);
  }

  @Test
  void aHugeLineNeedsNoDeepStack() {
    assertThat(
            Dotenv.parse("A=" + "x ".repeat(2_000_000) + "\nB=\"" + "\\n".repeat(1_000_000) + "\"")
                .variables())
        .containsOnlyKeys("A", "B");
  }
}
