package dev.ignoresync.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RepoPath;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
  /** In these tables a semicolon is a line's end. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          adjacent lines        | A=1;B=1;        | A=2;B=1;          | A=1;B=2;         | A=2;B=2;
          both append           | A=1;            | A=1;;# b;B=1;     | A=1;;# c;C=1;    | A=1;;# b;B=1;;# c;C=1;
          the same addition     | A=1;            | A=2;;# b;B=1;     | A=1;;# b;B=1;    | A=2;;# b;B=1;
          added in two places   | A=1;            | B=1;A=1;          | A=1;B=1;C=1;     | B=1;A=1;C=1;
          removed beside added  | # a;A=1;Z=1;    | Z=1;              | # a;A=1;B=1;Z=1; | B=1;Z=1;
          moved and changed     | A=1;B=1;C=1;    | B=1;C=1;A=1;      | A=2;B=1;C=1;     | B=1;C=1;A=2;
          moved and removed     | A=1;B=1;C=1;    | B=1;C=1;A=1;      | B=1;C=1;         | B=1;C=1;
          comment and value     | A=1;            | export A=1 # why; | A='two';         | export A='two' # why;
          quotes and value      | A=1;            | A="1";            | A=2;             | A=2;
          quotes survive        | A=1;B=1;        | A=1;B=2;          | A="1";B=1;       | A="1";B=2;
          the same new value    | A=1;            | A=2;B=1;          | A="2";           | A=2;B=1;
          several lines         | K="a;b";A=1;    | K="a;c";A=1;      | K="a;b";A=2;     | K="a;c";A=2;
          an override appended  | A=1;B=1;        | A=1;B=1;A=2;      | A=1;B=2;         | A=1;B=2;A=2;
          no final newline      | A=1             | A=1;B=1           | A=1;C=1          | A=1;B=1;C=1
          a final newline added | A=1             | A=2               | A=1;C=1;         | A=2;C=1;
          from nothing          | ~~              | A=1;              | B=1;             | A=1;B=1;
          """)
  void dotenvFilesMergeKeyByKeyHoweverTheyAreSaved(
      String name, String base, String ours, String theirs, String expected) {
    assertThat(merge(".env", base, ours, theirs)).as(name).isEqualTo(expected);
    Function<String, ByteBuffer> windows =
        text -> UTF_16LE.encode("\uFEFF" + text.replace(";", "\r\n"));
    assertThat(
            Merge.of(
                new RepoPath("prod.env"),
                windows.apply(base),
                windows.apply(ours),
                windows.apply(theirs)))
        .isEqualTo(new Merge.Clean(windows.apply(expected)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          .env   | A=1;B=1;       | A=2;B=1;        | A=3;B=2;        | both sides changed A
          .env   | A=1;B=1;       | B=1;            | A=2;B=1;        | both sides changed A
          .env   | B=1;           | A=1;B=1;        | B=1;A=2;        | both sides changed A
          .env   | K="a;b;c;d";   | K="x;b;c;d";    | K="a;b;c;x";    | both sides changed K
          .envrc | use x;;;;      | A=1;use x;;;;   | use x;;;;A=2;   | the same key was changed
          a.txt  | a;b;           | x;b;            | y;b;            | the same lines were changed
          id     | -----BEGIN X;a;;b; | -----BEGIN X;c;;b; | -----BEGIN X;a;;c; | keys and certificates are never merged
          a.crt  | a;;b;          | c;;b;           | a;;c;           | keys and certificates are never merged
          a.dat  | a\001;;b;      | c\001;;b;       | a\001;;c;       | binary files are never merged
          """)
  void aConflictGivesItsReasonAndNoValue(
      String path, String base, String ours, String theirs, String reason) {
    assertThat(merge(path, base, ours, theirs)).isEqualTo(reason);
  }

  @Test
  void otherTextMergesByLineAndASideThatWasOnlySavedDifferentlyIsNoConflict() {
    assertThat(merge("a.yml", "a;b;c", "x;b;c", "a;b;y")).isEqualTo("x;b;y");
    assertThat(merge("a.yml", "a;b;c;", "\uFEFFx\r;b\r;c\r;", "a;b;y;"))
        .isEqualTo("\uFEFFx\r;b\r;y\r;");
    assertThat(merge(".env", "A=1;B=1;", "A=2;B=1;", "A=1\r;B=1\r;C=1\r;"))
        .isEqualTo("A=2\r;B=1\r;C=1\r;");
    assertThat(
            Merge.of(
                new RepoPath(".env"),
                ISO_8859_1.encode("A=é\n"),
                ISO_8859_1.encode("A=é\nB=ü\n"),
                ISO_8859_1.encode("A=à\n")))
        .isEqualTo(new Merge.Clean(ISO_8859_1.encode("A=à\nB=ü\n")));
  }

  @Test
  void twoEncodingsAreNeverMixedInOneFile() {
    assertThat(
            Merge.of(
                new RepoPath(".env"),
                UTF_8.encode("A=1\n"),
                ISO_8859_1.encode("A=é\n"),
                UTF_8.encode("A=1\nB=日本\n")))
        .isInstanceOf(Merge.Conflict.class);
  }

  private static String merge(String path, String base, String ours, String theirs) {
    Function<String, ByteBuffer> saved = text -> UTF_8.encode(text.replace(';', '\n'));
    Merge merge =
        Merge.of(new RepoPath(path), saved.apply(base), saved.apply(ours), saved.apply(theirs));
    return merge instanceof Merge.Clean clean
        ? UTF_8.decode(clean.bytes()).toString().replace('\n', ';')
        : ((Merge.Conflict) merge).reason();
  }
}
