package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Limits;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each limit is refused in a small heap, without reading what passes it. */
class LimitsIT extends TwoMachines {
  private static final long TEBIBYTE = 1L << 40;

  private Shell small;

  @BeforeEach
  void shrinkTheHeap() {
    small = b.with("IGNORESYNC_JAVA_OPTS", "-Xmx64m").through(Installation.launcher());
  }

  @Test
  void tooManyFiles() throws IOException {
    // Links are much cheaper than files, and a file may have 65,000 of them.
    for (int folder = 0; folder < Effort.times(100, 300); folder++) {
      Path first = b.write("secrets/" + folder + "/0", "").path("secrets/" + folder + "/0");
      for (int file = 1; file < 1_000; file++) {
        Files.createLink(first.resolveSibling("a-name-of-a-usual-length-" + file), first);
      }
    }
    small.run("push").fails(2, "100,000 files", "secrets/");
    assertThat(b.storedPaths()).containsExactly(".env");
  }

  @Test
  void tooManyBytes() throws IOException {
    sparse("secrets/disk", TEBIBYTE);
    small.run("push").fails(2, "1 TiB", "secrets/");
  }

  @Test
  void tooManyOrTooLongPatterns() {
    small
        .run(
            Stream.concat(Stream.of("set"), IntStream.rangeClosed(0, 1_000).mapToObj(i -> "p" + i))
                .toArray(String[]::new))
        .fails(2, "1,000");
    small.run("set", "x".repeat(100_000)).fails(2, "1,024");
    Stream<String> most = IntStream.range(1_000, 1_999).mapToObj(i -> "*a".repeat(510) + i);
    small.run(Stream.concat(Stream.of("set", "*.key"), most).toArray(String[]::new)).ok();
    b.write("a".repeat(250) + ".key", "k");
    small.run("push").ok().prints("upload " + "a".repeat(250) + ".key");
  }

  @Test
  void tooLongAPath() {
    String folder = "secrets/" + ("d".repeat(199) + "/").repeat(20);
    String name = "f".repeat(Limits.PATH_BYTES + 1 - folder.length());
    try {
      b.exec("sh", "-c", "mkdir -p $0 && cd -P $0 && echo x > $1", folder, name).ok();
      small.run("push").ok().says("4,096 bytes", name).neverShows("unexpected");
      assertThat(b.storedPaths()).containsExactly(".env");
    } finally {
      b.exec("rm", "-rf", "secrets").ok();
    }
  }

  @Test
  void tooLargeAText() {
    String most = "#\n".repeat(Limits.TEXT_BYTES / 2 - 2) + "A=1\n";
    a.write(".env.most", most).write(".env", most + "\n").run("push").ok();
    b.write(".env", "A=1\nB=2\n");
    small.run("run", "--env-file", ".env", "--", "true").fails(125, "8 MiB");
    assertThat(small.run("diff", "--reveal", ".env").ok().out()).contains("8 MiB");
    assertThat(small.run("pull", ".env").exits(3).toString()).contains("8 MiB");
    small
        .with("IGNORESYNC_JAVA_OPTS", "-Xmx128m")
        .run("run", "--env-file", ".env.most", "--", "printenv", "A")
        .ok()
        .printsOnly("1");
  }

  @Test
  void inputAndRecordsWithoutEnd() throws IOException {
    small.exec("sh", "-c", "exec \"$0\" activate < /dev/zero", Installation.launcher()).fails(2);
    small.exec("sh", "-c", "yes | \"$0\" activate", Installation.launcher()).fails(2);
    sparse(team.head().toString(), TEBIBYTE);
    small.run("pull").fails(5, "larger than");
  }

  private void sparse(String name, long size) throws IOException {
    try (RandomAccessFile file =
        new RandomAccessFile(b.write(name, "").path(name).toFile(), "rw")) {
      file.setLength(size);
    }
  }
}
