package dev.ignoresync.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spoils each stored object in each way. A reader gets the right bytes or none. */
class UntrustedStoreTest {
  private static final Map<String, String> CURRENT = Map.of(".env", "A=2\n", "stays.key", "stays");

  @TempDir Path temp;
  private Team team;
  private Shell owner;
  private Shell reader;
  private Path repository;
  private byte[] olderHead;

  @BeforeEach
  void pushTwice() throws IOException {
    team = Team.onFolder(temp.resolve("live"));
    owner = team.first();
    reader = team.join("b");
    owner.write(".env", "A=1\n").write("stays.key", "stays").run("push").ok();
    repository = team.head().getParent();
    olderHead = Files.readAllBytes(team.head());
    owner.write(".env", "A=2\n").run("push").ok();
  }

  @Test
  void damageIsRefusedNamedAndRepaired() {
    List<Tampering> matrix = matrix();
    List<Tampering> chosen =
        Slice.of(
            Stream.of("environment", "head", "revisions", "packs")
                .flatMap(
                    kind ->
                        Effort.sample(
                            matrix.stream().filter(one -> one.kind().equals(kind)).toList(), 5)
                            .stream())
                .toList());
    Shell outside = Shell.machine(temp.resolve("outside/home")).cd("../..");
    outside.exec("cp", "-a", "live", "saved").ok();
    List<String> failures = new ArrayList<>();
    for (Tampering tampering : chosen) {
      try {
        Io.run(tampering.action());
        attempt(tampering);
      } catch (AssertionError e) {
        failures.add(tampering + ": " + e);
      }
      outside.delete("live").exec("cp", "-a", "saved", "live").ok();
    }
    System.out.printf(
        "Untrusted store, seed %d: %d of %d changes; %s%n",
        Effort.seed(),
        chosen.size(),
        matrix.size(),
        chosen.stream()
            .collect(
                Collectors.groupingBy(
                    Tampering::kind,
                    TreeMap::new,
                    Collectors.groupingBy(Tampering::verb, TreeMap::new, Collectors.counting()))));
    assertThat(failures).as("with -Dignoresync.seed=%d", Effort.seed()).isEmpty();
  }

  @Test
  void everyEarlierHeadIsNoticedByAMachineThatSawALaterOne() throws IOException {
    List<byte[]> earlier = new ArrayList<>(List.of(olderHead));
    Path head = team.head();
    List<Runnable> changes =
        List.of(
            () -> owner.run("set", "--add", "*.pem").ok(),
            () -> owner.run("gc", "--keep", "1").ok(),
            () -> {
              owner.run("rotate").ok();
              owner.run("rewrap").ok();
            },
            () -> {
              team.packs().forEach(pack -> Io.flipByte(pack, 500));
              owner.run("push", "--repair").ok();
            },
            () -> {
              Io.flipByte(head, 500);
              owner.run("push", "--repair", "--yes").ok();
            });
    for (Runnable change : changes) {
      earlier.add(Files.readAllBytes(head));
      change.run();
      byte[] current = Files.readAllBytes(head);
      for (byte[] replayed : earlier) {
        Files.write(head, replayed);
        owner.run("pull", "--overwrite").fails(5, "rolled back");
      }
      assertThat(owner.run("check", "--deep").exits(1).out()).contains("rolled back");
      Files.write(head, current);
    }
    assertThat(filesOf(owner)).isEqualTo(CURRENT);
  }

  @Test
  void anUnmountedFolderIsUnreachableToEveryCommandAndStaysEmpty() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    Files.createDirectory(team.store());
    for (String command :
        "pull,pull --reset,push,push --repair --yes,set x,clean --force,gc,rm --yes,rewrap --all,log,preview"
            .split(",", -1)) {
      owner.run(command.split(" ", -1)).fails(6, "unreachable");
      reader.run(command.split(" ", -1)).fails(6, "unreachable");
    }
    assertThat(team.store()).isEmptyDirectory();
    assertThat(filesOf(owner)).isEqualTo(CURRENT);
  }

  @Test
  void aPipeInAnObjectsPlaceIsDamageAndNotAWait() {
    Path head = team.head();
    owner.delete(head.toString()).exec(Programs.require("mkfifo"), head.toString()).ok();
    reader.run("pull").fails(5, "not a regular file");
    owner.run("push", "--repair", "--yes").fails(5, "Move that object");
    owner.delete(head.toString()).run("push", "--repair", "--yes").ok();
    reader.run("pull").ok();
    assertThat(filesOf(reader)).isEqualTo(CURRENT);
  }

  /** Swaps come from this repository, from another, and from another Environment. */
  private List<Tampering> matrix() {
    List<Path> own = objectsIn(repository);
    Shell second = team.join("second");
    second.git("config", "ignoresync.identity", "example.invalid/second");
    second.run("set", ".env").ok();
    second.write(".env", "A=second\n").run("push").ok();
    Team strangers = Team.onFolder(temp.resolve("strangers"));
    strangers.first().write(".env", "A=strange\n").run("push").ok();
    List<Path> others = new ArrayList<>(own);
    for (Path store : List.of(team.store(), strangers.store())) {
      Map<String, Path> oneOfEachKind = new TreeMap<>();
      objectsIn(store).stream()
          .filter(object -> !own.contains(object))
          .forEach(object -> oneOfEachKind.put(Tampering.kindOf(object), object));
      others.addAll(oneOfEachKind.values());
    }
    Random random = new Random(Effort.seed());
    return Stream.concat(Stream.of(team.store().resolve("environment")), own.stream())
        .flatMap(object -> Tampering.of(object, others, random).stream())
        .toList();
  }

  private void attempt(Tampering tampering) {
    Result pull = reader.run("pull");
    if (pull.code() == 0) {
      assertThat(filesOf(reader)).isEqualTo(CURRENT);
    } else {
      pull.fails(refusalOf(tampering));
      assertThat(filesOf(reader)).isEmpty();
    }
    Map<String, String> before = filesOf(reader);
    Result restore = reader.run("restore", "--revision", "2");
    assertThat(restore.code()).as("%s", restore).isIn(0, refusalOf(tampering));
    assertThat(filesOf(reader))
        .isEqualTo(restore.code() == 0 ? Map.of(".env", "A=1\n", "stays.key", "stays") : before);
    assertThat(owner.run("check", "--deep").exits(1).out())
        .contains(
            tampering.kind().equals("environment") && tampering.verb().equals("delete")
                ? "unreachable"
                : tampering.object().toString());
    repair(tampering);
  }

  /** An object that is gone, or is another's, cannot be told from a store that is away or wrong. */
  private static int refusalOf(Tampering tampering) {
    if (tampering.verb().equals("delete")) {
      return Map.of("environment", 6, "head", 2).getOrDefault(tampering.kind(), 5);
    }
    return tampering.kind().equals("environment") && tampering.how().endsWith("environment")
        ? 4
        : 5;
  }

  /** Does what the hints say, until a new clone gets every file. */
  private void repair(Tampering tampering) {
    Result repair = owner.run("push", "--repair", "--yes");
    if (tampering.kind().equals("environment")) {
      repair.fails(refusalOf(tampering));
      assertThat(repository.resolve("head"))
          .hasSameBinaryContentAs(
              temp.resolve("saved")
                  .resolve(temp.resolve("live").relativize(repository))
                  .resolve("head"));
      return;
    } else if (repair.err().contains("If there is no newer release, move that object")) {
      repair = owner.delete(tampering.object().toString()).run("push", "--repair", "--yes");
    }
    Matcher keep = Pattern.compile("gc --keep (\\d+)").matcher(repair.ok().err());
    if (keep.find()) {
      owner.run("gc", "--keep", keep.group(1)).ok();
    }
    owner.run("check", "--deep").ok();
    reader.delete(".git/ignoresync").delete(".env").delete("stays.key").run("pull").ok();
    assertThat(filesOf(reader)).isEqualTo(CURRENT);
  }

  /** Oldest first within a kind, since names are random and a seed must choose the same ones. */
  private static List<Path> objectsIn(Path folder) {
    return Io.filesIn(folder).stream()
        .filter(file -> Tampering.kindOf(file).matches("environment|head|revisions|packs"))
        .sorted(
            Comparator.comparing(Tampering::kindOf)
                .thenComparing(file -> Io.get(() -> Files.getLastModifiedTime(file))))
        .toList();
  }

  private static Map<String, String> filesOf(Shell clone) {
    return Io.filesIn(clone.directory()).stream()
        .map(file -> clone.directory().relativize(file).toString())
        .filter(name -> !name.startsWith(".git"))
        .collect(Collectors.toMap(name -> name, clone::read));
  }
}
