package dev.ignoresync.worktree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Local;
import dev.ignoresync.model.Pause;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache spares reading a large file, and hides no edit. */
class StatCacheTest {
  private static final RepoPath LARGE = new RepoPath("large.bin");
  private static final Clock LATER = Clock.offset(Clock.systemUTC(), Duration.ofMinutes(1));

  @TempDir Path temp;
  private final SecretId secretId = SecretId.generate();
  private Shell repo;
  private int reads;

  @BeforeEach
  void writeALargeFile() throws IOException {
    Programs.assume(
        !Files.getFileStore(temp).type().equals("tmpfs"),
        "the temp folder is in memory, where the cache is off");
    repo =
        new Team(temp, UnaryOperator.identity()).first().write("large.bin", Io.random(2 << 20, 1));
    Files.createDirectories(repo.path(".git/ignoresync"));
  }

  @Test
  void anUntouchedFileIsReadOnce() {
    scan(LATER);
    scan(LATER);
    assertThat(reads).isEqualTo(1);
  }

  @Test
  void aFileThatHasJustChangedIsNotRemembered() {
    Clock then =
        Clock.fixed(
            Io.get(() -> Files.getLastModifiedTime(repo.path("large.bin"))).toInstant(),
            ZoneOffset.UTC);
    scan(then);
    scan(LATER);
    assertThat(reads).isEqualTo(2);
  }

  @Test
  void anEditOfTheSameSizeWithItsTimePutBackIsSeen() throws IOException {
    FileTime time = Files.getLastModifiedTime(repo.path("large.bin"));
    scan(LATER);
    awaitNextTick();
    Io.flipByte(repo.path("large.bin"), 7);
    Files.setLastModifiedTime(repo.path("large.bin"), time);
    scan(LATER);
    repo.chmod("large.bin", "rwx------");
    scan(LATER);
    assertThat(reads).isEqualTo(3);
  }

  @Test
  void aSecondWriteToAMappedPageIsSeen() throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            repo.path("large.bin"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer page = channel.map(FileChannel.MapMode.READ_WRITE, 0, 4096).putLong(0, 1);
      scan(LATER);
      awaitNextTick();
      page.putLong(0, 2);
      scan(LATER);
    }
    assertThat(reads).isEqualTo(2);
  }

  @Test
  void aDamagedCacheOrAnUntrustedChangeTimeMeansReading() {
    scan(LATER);
    Io.flipByte(repo.path(".git/ignoresync/stat"), 100);
    scan(LATER);
    repo.git("config", "core.trustctime", "false");
    scan(LATER);
    assertThat(reads).isEqualTo(3);
  }

  @Test
  void aDeletedFileLeavesTheCache() throws IOException {
    Files.copy(repo.path("large.bin"), repo.path("other.bin"));
    scan(LATER, new RepoPath("other.bin"));
    repo.delete("other.bin");
    scan(LATER);

    List<RepoPath> cached =
        record()
            .open(
                record().load().orElseThrow(),
                in ->
                    in.list(
                        () -> {
                          RepoPath path = RepoPath.read(in);
                          in.text(256);
                          FileVersion.read(in);
                          return path;
                        }));
    assertThat(cached).containsExactly(LARGE);
  }

  /** The test's clock runs ahead, so it must itself keep two writes apart. */
  private static void awaitNextTick() {
    Pause.of(Duration.ofMillis(30));
  }

  private WorkTree tree() {
    Git git = new Git(repo.directory(), repo.variables());
    return WorkTree.find(git, new GitConfig(git));
  }

  private LocalRecord record() {
    return new LocalRecord(tree(), secretId, "stat");
  }

  private void scan(Clock clock) {
    scan(clock, LARGE);
  }

  /** As one command would, and always with the result of really reading the file. */
  private void scan(Clock clock, RepoPath file) {
    WorkTree tree = tree();
    StatCache cache = new StatCache(tree, record(), clock);
    FileReader reader = new FileReader(tree);
    Local found =
        cache.read(
            file,
            2 << 20,
            path -> {
              reads++;
              return reader.read(path);
            });
    assertThat(found).isEqualTo(reader.read(file));
    cache.save();
  }
}
