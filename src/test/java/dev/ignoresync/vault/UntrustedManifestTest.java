package dev.ignoresync.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Limits;
import dev.ignoresync.model.Piece;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Manifests and packs that are sealed with the right key, and hostile all the same. */
class UntrustedManifestTest {
  private static final String ZERO_WIDTH = Character.toString(0x200c);
  private static final String COMBINING_ACUTE = Character.toString(0x301);

  @TempDir Path temp;
  private Team team;
  private Shell victim;
  private Forger forger;

  @BeforeEach
  void syncOneFile() {
    team = Team.onFolder(temp);
    victim = team.join("b");
    team.first().write(".env", "A=1\n").run("push").ok();
    victim.run("pull").ok();
    forger = new Forger(team);
  }

  @Test
  void aPathThatLeavesTheWorkTreeOrEntersGitRefusesTheWholeManifest() {
    List<String> paths =
        new ArrayList<>(
            List.of(
                """
                ../x.key,secrets/../../x.key,secrets/..,..,.,./x.key,secrets//x.key,secrets/,,\
                ..\\x.key,secrets\\..\\..\\x.key,\\x.key,C:\\x.key,c:x.key,//host/share/x.key,\
                .. /x.key,.../x.key,.git,.git/config,.git/hooks/post-merge,.GIT/config,.gIt/x.key,\
                .git./config,.git /config,.git. ./config,git~1/config,GIT~1/config,.git\\config,\
                .git::$INDEX_ALLOCATION/config,.git:x/config,secrets/.git/config,secrets/.git\
                """
                    .split(",", -1)));
    paths.addAll(
        List.of(
            temp.resolve("x.key").toString(),
            ".g" + ZERO_WIDTH + "it/config",
            ".git" + Character.toString(0xfeff) + "/config",
            "x\0.key",
            "x/".repeat(2048) + "x.key"));
    for (String path : paths) {
      forger.afresh().file(".env", "A=2\n").file(path, "planted").publish();
      refuses(path, "pull", "--overwrite");
      forger.afresh().removed(path).publish();
      refuses(path, "pull", "--overwrite");
    }
    System.out.printf("Untrusted manifest: %d unsafe paths, stored and removed%n", paths.size());
  }

  @Test
  void aModeWithMoreThanPermissionBitsIsRefusedAndAnHonestMachineRepairsIt() {
    for (int mode : List.of(04755, 02755, 01777, 0100644, 0120777)) {
      forger.file(".env", "A=2\n", mode, 4).publish();
      refuses("mode " + mode, "pull", "--overwrite").says("more than permission bits");
    }
    team.first().run("push", "--repair", "--yes").ok();
    victim.delete(".env").run("pull").ok();
    assertThat(victim.read(".env")).isEqualTo("A=1\n");
  }

  @Test
  void aFalseSizeIsRefusedByEveryReaderAndNamedByCheck() {
    for (long size : List.of(3L, 5L, Piece.MAX_SIZE + 4L, 64L << 30)) {
      victim.delete(".git/ignoresync");
      forger.file(".env", "A=2\n", 0600, size).publish();
      refuses("size " + size, "pull", "--overwrite").says("does not fit the size");
      refuses("size " + size, "restore", "--revision", "3");
      if (size <= Limits.TEXT_BYTES) {
        refuses("size " + size, "diff", "--reveal");
        victim.run("run", "--env-file", ".env", "--", "true").fails(125, "does not fit the size");
      }
      assertThat(victim.run("check", "--deep").exits(1).out()).contains("the stored .env failed");
    }
    victim.run("push", "--repair", "--force", ".env").ok();
    team.first().run("pull").ok();
    assertThat(team.first().read(".env")).isEqualTo("A=1\n");
  }

  @Test
  void aPackThatUnpacksWithoutEndOrIsNoPackIsRefused() {
    String name = Digest.of("A=2\n".getBytes(UTF_8)).toString();
    Map<String, byte[]> payloads = new LinkedHashMap<>();
    payloads.put("64 GiB of zeros", repeated(Zstd.compress(new byte[16 << 20]), 4096));
    payloads.put("entries without end", endless(header("x", TarConstants.LF_NORMAL, 0)));
    payloads.put("extended headers without end", endless(header("x", (byte) 'x', 0)));
    payloads.put("global headers without end", endless(header("x", (byte) 'g', 0)));
    payloads.put("long names without end", endless(header("x", (byte) 'L', 0)));
    payloads.put("a huge name", endless(header("x", (byte) 'L', 4L << 30)));
    payloads.put("a huge piece", endless(header(name, TarConstants.LF_NORMAL, 4L << 30)));
    payloads.put("a sparse piece", endless(header(name, TarConstants.LF_GNUTYPE_SPARSE, 4)));
    payloads.put("a link", Zstd.compress(header(name, TarConstants.LF_SYMLINK, 0)));
    payloads.put("no tar", Zstd.compress(Io.random(9000, Effort.seed())));
    payloads.put("no zstd", Io.random(9000, Effort.seed()));
    payloads.put("nothing", new byte[0]);
    payloads.forEach(
        (what, payload) -> {
          forger.pack("A=2\n", payload).file(".env", "A=2\n").publish();
          refuses(what + ", seed " + Effort.seed(), "pull", "--overwrite").says("/packs/");
        });
  }

  @Test
  void aPathThatIsNotSelectedHereIsSkippedAndNamed() {
    victim
        .write("tracked.key", "tracked")
        .write("dir.key/inner", "tracked")
        .write("README", "read me");
    victim.commit("tracked.key", "dir.key/inner", "README").write("notes.txt", "mine");
    victim.write("../outside/there.key", "outside").write("secrets/nested/.git/HEAD", "x");
    victim.link("secrets/link", victim.path("../outside"));
    victim.link("link.key", victim.path("../outside/there.key"));
    victim.link("dangling.key", victim.path("../outside/none.key"));
    victim.git("config", "core.ignoreCase", "true");
    victim.git("config", "core.precomposeUnicode", "true");
    Map<String, String> reasons = new TreeMap<>();
    BiConsumer<String, String> skipped =
        (reason, paths) -> List.of(paths.split(" ", -1)).forEach(path -> reasons.put(path, reason));
    skipped.accept("tracked", "tracked.key TRACKED.key dir.key README .gitignore");
    skipped.accept("not-ignored", "notes.txt Makefile .github/workflows/ci.yml .gitattributes");
    skipped.accept("behind-link", "secrets/link/there.key secrets/link/new.key");
    skipped.accept("link", "link.key dangling.key");
    skipped.accept("nested", "secrets/nested/x.key");
    skipped.accept("collision", "a.key A.key é.key e" + COMBINING_ACUTE + ".key both.key");
    skipped.accept("not-matched", "unwanted.key");
    skipped.accept("bad-name", "x".repeat(300) + ".key");
    forger.patterns("*", "!unwanted.key").file(".env", "A=1\n").file("both.key/inner", "fine");
    reasons.keySet().forEach(path -> forger.file(path, "planted"));
    forger.publish();
    Map<Path, Digest> before = everything();

    Result pull = victim.run("pull", "--overwrite", "--json").ok();
    assertThat(pull.files("skipReason")).containsAllEntriesOf(reasons);
    reasons.keySet().forEach(path -> pull.says("skipped " + path + ": "));
    assertThat(victim.read("both.key/inner")).isEqualTo("fine");
    assertThat(everythingBut("both.key/inner")).isEqualTo(before);

    forger.afresh();
    reasons.keySet().forEach(forger::removed);
    forger.publish();
    victim.run("pull", "--overwrite", "--reset").ok();
    assertThat(everythingBut("both.key/inner")).isEqualTo(before);
  }

  @Test
  void restoreWritesOnlyWhatPullWould() {
    victim.write("README", "read me").commit("README").write("../outside/.keep", "");
    victim.link("secrets", victim.path("../outside"));
    List.of("README", "Makefile", "secrets/x.key").forEach(path -> forger.file(path, "planted"));
    forger.publish();
    Map<Path, Digest> before = everything();
    victim.run("restore", "--revision", "3").fails(3, "Makefile, README, secrets/x.key");
    assertThat(everything()).isEqualTo(before);
  }

  private Result refuses(String what, String... command) {
    Map<Path, Digest> before = everything();
    Result result = victim.run(command);
    assertThat(result.code()).as("%s: %s", what, result).isEqualTo(5);
    assertThat(everything()).as(what).isEqualTo(before);
    return result.fails(5, "failed verification");
  }

  /** All files of the test's machines, but for the records that any command may write. */
  private Map<Path, Digest> everything() {
    Map<Path, Digest> files = new HashMap<>(Io.snapshot(temp));
    files.keySet().removeIf(file -> file.startsWith(team.store()) || isRecord(file));
    return files;
  }

  private boolean isRecord(Path file) {
    return file.startsWith(victim.path(".git/ignoresync"));
  }

  private Map<Path, Digest> everythingBut(String name) {
    Map<Path, Digest> files = everything();
    files.remove(victim.path(name));
    return files;
  }

  private static byte[] header(String name, byte type, long size) {
    TarArchiveEntry entry = new TarArchiveEntry(name, type);
    entry.setSize(size);
    byte[] block = new byte[512];
    entry.writeEntryHeader(block);
    return block;
  }

  /** A gibibyte of one block. */
  private static byte[] endless(byte[] block) {
    return repeated(Zstd.compress(repeated(block, 2048)), 1024);
  }

  private static byte[] repeated(byte[] part, int times) {
    ByteBuffer all = ByteBuffer.allocate(part.length * times);
    IntStream.range(0, times).forEach(i -> all.put(part));
    return all.array();
  }
}
