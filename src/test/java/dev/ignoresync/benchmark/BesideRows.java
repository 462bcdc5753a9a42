package dev.ignoresync.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RandomId;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;

/** What a small change costs beside a large file, or beside a large ignored folder. */
record BesideRows(Bench bench, Table table) {
  void largeFile() {
    Team with = bench.onFolder();
    Workload.large(with.first(), Workload.GIB);
    Race race = new Race();
    changeOneFile(race, "with", with);
    changeOneFile(race, "without", bench.onFolder());
    race.warmUp().run(11);
    for (String step : List.of("push", "pull")) {
      table.against(
          "One `.env` beside 1 GiB: `" + step + "`",
          race.median("with " + step),
          "without it",
          race.median("without " + step),
          1.2);
    }

    long before = sizeOf(with.store());
    Io.flipByte(with.first().path(Workload.FOLDER + "/large"), 100 << 20);
    with.first().run("push").ok().prints("upload secrets/large");
    table.count(
        "One byte changed in 1 GiB: uploaded",
        (sizeOf(with.store()) - before) / (double) (1 << 20),
        " MiB",
        9);
  }

  void ignoredFolder() {
    Shell without = withSmallFiles();
    Shell excluded = withSmallFiles();
    excluded.run("set", "--add", "!node_modules/").ok();
    Shell included = withSmallFiles();
    for (Shell shell : List.of(excluded, included)) {
      for (int file = 0; file < 200_000; file++) {
        shell.write(
            "node_modules/package" + file / 100 + "/lib" + file / 10 % 10 + "/file" + file + ".js",
            "");
      }
    }
    String list = "git ls-files -oi --exclude-standard >/dev/null";
    Race race =
        new Race()
            .contender()
            .step("without", without, "git ignoresync status")
            .contender()
            .step("excluded", excluded, "git ignoresync status")
            .contender()
            .step("included", included, "git ignoresync status")
            .contender()
            .step("git without", without, list)
            .contender()
            .step("git with", included, list)
            .warmUp()
            .run(15);
    table.against(
        "`status` beside 200,000 excluded files",
        race.median("excluded"),
        "without them",
        race.median("without"),
        1.2);
    table.against(
        "Added to `status` if they are not excluded",
        race.median("included") - race.median("without"),
        "added to `git ls-files -oi`",
        race.median("git with") - race.median("git without"),
        1.0);
  }

  private Shell withSmallFiles() {
    Shell shell = bench.onFolder().first();
    Workload.small(shell);
    shell.run("push").ok();
    return shell;
  }

  private static void changeOneFile(Race race, String name, Team team) {
    Shell from = team.first();
    Shell to = team.join("b");
    race.contender()
        .step(
            name + " push",
            from,
            () -> from.write(".env", "A=" + RandomId.next() + "\n"),
            "git ignoresync push",
            () -> {})
        .step(
            name + " pull",
            to,
            () -> {},
            "git ignoresync pull",
            () -> assertThat(to.read(".env")).isEqualTo(from.read(".env")));
  }

  private static long sizeOf(Path folder) {
    return Io.filesIn(folder).stream().mapToLong(file -> file.toFile().length()).sum();
  }
}
