package dev.ignoresync.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RandomId;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the hooks add to Git's own commands when nothing has changed. */
record HookRows(Bench bench, Table table) {
  /** A checkout is too short to time alone. */
  private static final int CHECKOUTS = 20;

  void run() {
    Shell plain = withBranches(bench.onFolder());
    Shell lfs = withBranches(bench.onFolder());
    lfs.git("lfs", "install");
    Shell folder = hooked(bench.onFolder());
    Shell bucket = hooked(bench.onAws(bench.emulator().url()));
    String checkouts = "git checkout -q side; git checkout -q main;".repeat(CHECKOUTS / 2);
    Race race =
        new Race()
            .contender()
            .step("checkout", plain, checkouts)
            .contender()
            .step("checkout lfs", lfs, checkouts)
            .contender()
            .step("checkout folder", folder, checkouts)
            .contender()
            .step("checkout S3", bucket, checkouts);
    Map<String, Shell> pushing = Map.of("", plain, " folder", folder, " S3", bucket);
    pushing.forEach(
        (name, shell) ->
            race.contender()
                .step(
                    "git push" + name,
                    shell,
                    () -> shell.write("file", RandomId.next().toString()).commit("file"),
                    "git push -q origin main",
                    () -> {})
                .step("push" + name, shell, "git ignoresync push"));
    race.warmUp().run(11);

    Function<String, Double> added =
        name -> (race.median("checkout " + name) - race.median("checkout")) / CHECKOUTS;
    for (String store : List.of("folder", "S3")) {
      table.against(
          "Added to `git checkout`, " + store,
          added.apply(store),
          "git-lfs",
          added.apply("lfs"),
          1.0);
    }
    for (String store : List.of("folder", "S3")) {
      table.against(
          "Added to `git push`, " + store,
          race.median("git push " + store) - race.median("git push"),
          "an idle `push`",
          race.median("push " + store),
          1.2);
    }
    for (Shell shell : List.of(folder, bucket)) {
      String expected = Workload.fingerprint(shell);
      shell.delete(Workload.FOLDER).git("checkout", "-q", "side");
      assertThat(Workload.fingerprint(shell)).as("what the hook pulled").isEqualTo(expected);
    }
  }

  private static Shell hooked(Team team) {
    Shell shell = withBranches(team);
    shell.run("hooks", "install").ok();
    return shell;
  }

  private static Shell withBranches(Team team) {
    Shell shell = team.first();
    Workload.small(shell);
    shell.run("push").ok();
    shell.git("checkout", "-q", "-b", "side");
    shell.write("side", "").commit("side").git("checkout", "-q", "main");
    return shell;
  }
}
