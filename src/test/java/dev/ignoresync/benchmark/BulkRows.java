package dev.ignoresync.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Shell;
import java.util.List;
import java.util.function.Consumer;

/** Much data, or many files, into an empty store and then into an empty work tree. */
record BulkRows(Bench bench, Table table) {
  private static final int ROUNDS = 5;
  private static final List<String> STEPS = List.of("push", "pull");

  void large() {
    Race race = new Race();
    all(race, source(shell -> Workload.large(shell, Workload.GIB)));
    race.run(ROUNDS);
    report(race, "1 GiB", 0.5, 0.8);
    table.count("1 GiB: peak memory", peak(race, ""), " MiB", 256);
  }

  void huge() {
    Race race = new Race();
    Source source = source(shell -> Workload.large(shell, 10 * Workload.GIB));
    ours(race, "", source);
    copy(race, "", source);
    table.count("10 GiB: peak memory, one run", peak(race.run(1), ""), " MiB", 256);
    besideTheFloor(race, "", "10 GiB, one run");
  }

  void many() {
    Race race = new Race();
    all(race, source(shell -> Workload.many(shell, 10_000, 100)));
    Source scattered = source(shell -> Workload.many(shell, 10_000, 10));
    ours(race, "scattered ", scattered);
    restic(race, "scattered ", scattered);
    Source most = source(shell -> Workload.many(shell, 100_000, 100));
    ours(race, "most ", most);
    copy(race, "most ", most);
    race.run(ROUNDS);
    report(race, "10,000 files", 1.0, 1.0);
    againstRestic(race, "scattered ", "10,000 files, ten to a folder", 1.0, 1.0);
    for (String step : STEPS) {
      table.against(
          "100,000 files: `" + step + "`",
          race.median("most " + step),
          "10,000 files",
          race.median(step),
          12);
    }
    besideTheFloor(race, "most ", "100,000 files");
    table.count("100,000 files: peak memory", peak(race, "most "), " MiB", 512);
  }

  private void report(Race race, String work, double pushTarget, double pullTarget) {
    againstRestic(race, "", work, pushTarget, pullTarget);
    for (String step : STEPS) {
      table.beside(
          work + ": `" + step + "`",
          race.median(step),
          "tar, gzip, age",
          race.median("age " + step));
    }
    besideTheFloor(race, "", work);
  }

  private void againstRestic(
      Race race, String name, String work, double pushTarget, double pullTarget) {
    for (String step : STEPS) {
      table.against(
          work + ": `" + step + "`",
          race.median(name + step),
          "restic",
          race.median(name + "restic " + step),
          step.equals("push") ? pushTarget : pullTarget);
    }
  }

  private void besideTheFloor(Race race, String name, String work) {
    for (String step : STEPS) {
      table.beside(
          work + ": `" + step + "`",
          race.median(name + step),
          "`cp` and `sync`",
          race.median(name + "copy"));
    }
  }

  private static double peak(Race race, String name) {
    return (double) Math.max(race.peakMib(name + "push"), race.peakMib(name + "pull"));
  }

  private record Source(Shell shell, String fingerprint) {
    /** Checks a restored copy, then frees its space. */
    void verify(Shell restored) {
      assertThat(Workload.fingerprint(restored)).isEqualTo(fingerprint);
      restored.exec("rm", "-rf", Workload.FOLDER).ok();
    }
  }

  private Source source(Consumer<Shell> fill) {
    Shell shell = bench.onFolder().first();
    fill.accept(shell);
    return new Source(shell, Workload.fingerprint(shell));
  }

  private void all(Race race, Source source) {
    ours(race, "", source);
    restic(race, "", source);
    age(race, source);
    copy(race, "", source);
  }

  private void restic(Race race, String name, Source source) {
    Shell from = source.shell();
    Shell restic = bench.restic(false).write("out/.keep", "");
    String store = restic.variables().get("RESTIC_REPOSITORY");
    restic.exec("cp", "-a", store, "empty").ok();
    race.contender()
        .step(
            name + "restic push",
            restic.cd(from.directory().toString()),
            "restic -q backup secrets")
        .step(
            name + "restic pull",
            restic.cd("out"),
            () -> {},
            "restic -q restore latest --target .",
            () -> {
              source.verify(restic.cd("out"));
              restic.delete(store).delete(".cache").exec("cp", "-a", "empty", store).ok();
            });
  }

  private void age(Race race, Source source) {
    Shell from = source.shell();
    Shell age = bench.age().write("out/.keep", "");
    race.contender()
        .step("age push", age.cd(from.directory().toString()), Bench.PACK)
        .step(
            "age pull",
            age.cd("out"),
            () -> {},
            Bench.UNPACK,
            () -> source.verify(age.cd("out").delete("../secrets.age")));
  }

  private void copy(Race race, String name, Source source) {
    Shell from = source.shell();
    Shell copy =
        Shell.machine(bench.folder().resolve("home"))
            .with("FROM", from.path(Workload.FOLDER).toString());
    race.contender()
        .step(
            name + "copy",
            copy,
            () -> {},
            "cp -R --reflink=never \"$FROM\" . && sync",
            () -> source.verify(copy));
  }

  /**
   * After each round the store and both work trees' records go, so no round gains from the one
   * before.
   */
  private void ours(Race race, String name, Source source) {
    Shell from = source.shell();
    Shell to = from.cd("../second");
    from.git(
        "clone", "-q", from.git("remote", "get-url", "origin").strip(), to.directory().toString());
    race.contender()
        .step(name + "push", from, "git ignoresync push")
        .step(
            name + "pull",
            to,
            () -> {},
            "git ignoresync pull",
            () -> {
              source.verify(to.delete(".git/ignoresync"));
              from.run("rm", "--yes").ok();
              from.delete(".git/ignoresync").run("set", "**/.env*", "secrets/").ok();
            });
  }
}
