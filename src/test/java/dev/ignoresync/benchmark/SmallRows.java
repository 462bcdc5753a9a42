package dev.ignoresync.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Desktop;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Twenty small files, where start-up is nearly all of the time. */
record SmallRows(Bench bench, Table table) {
  private static final List<String> STEPS =
      List.of("`push`", "idle `push`", "`pull`", "idle `pull`");

  void run() {
    List<Desktop> desktops = new ArrayList<>();
    try {
      Map<Path, Shell> sessions = new HashMap<>();
      UnaryOperator<Shell> keystore =
          shell ->
              sessions.computeIfAbsent(
                  shell.home(),
                  home -> {
                    desktops.add(new Desktop(shell).withUnlockedKeyring());
                    return desktops.get(desktops.size() - 1).shell();
                  });
      Race race = new Race();
      ours(race, "folder", bench.onFolder());
      ours(race, "S3 and KMS", bench.onAws(bench.emulator().url()));
      ours(race, "folder, OS keystore", bench.onFolder(keystore));
      ours(race, "S3 and KMS, OS keystore", bench.onAws(bench.emulator().url(), keystore));
      restic(race, "restic folder", bench.restic(false));
      restic(race, "restic S3", bench.restic(true));
      Shell age = bench.age();
      steps(race, "age", age, Bench.PACK, age.write("out/.keep", "").cd("out"), Bench.UNPACK);
      report(race.warmUp().run(9));
    } finally {
      desktops.forEach(Desktop::close);
    }
    roundTrips();
  }

  private void report(Race race) {
    Map<String, Double> targets = Map.of("folder", 0.8, "S3 and KMS", 1.0);
    for (String name :
        List.of("folder", "S3 and KMS", "folder, OS keystore", "S3 and KMS, OS keystore")) {
      for (String step : STEPS) {
        String work = "20 files, " + name + ": " + step;
        double ours = race.median(name + " " + step);
        double theirs =
            race.median((name.startsWith("S3") ? "restic S3 " : "restic folder ") + step);
        if (targets.containsKey(name)) {
          table.against(work, ours, "restic", theirs, targets.get(name));
        } else {
          table.beside(work, ours, "restic", theirs);
        }
      }
    }
    for (String step : List.of("`push`", "`pull`")) {
      table.beside(
          "20 files, folder: " + step,
          race.median("folder " + step),
          "tar, gzip, age",
          race.median("age " + step));
    }
  }

  private static void ours(Race race, String name, Team team) {
    steps(race, name, team.first(), "git ignoresync push", team.join("b"), "git ignoresync pull");
  }

  private static void restic(Race race, String name, Shell shell) {
    steps(
        race,
        name,
        shell,
        "restic -q backup secrets",
        shell.write("out/.keep", "").cd("out"),
        "restic -q restore latest --target .");
  }

  /** Each round changes all twenty, so the pull replaces, and for us backs up, all twenty. */
  private static void steps(
      Race race, String name, Shell from, String push, Shell to, String pull) {
    Runnable check =
        () -> assertThat(Workload.fingerprint(to)).as(name).isEqualTo(Workload.fingerprint(from));
    race.contender()
        .step(name + " `push`", from, () -> Workload.small(from), push, () -> {})
        .step(name + " idle `push`", from, push)
        .step(name + " `pull`", to, () -> {}, pull, check)
        .step(name + " idle `pull`", to, () -> {}, pull, check);
  }

  private void roundTrips() {
    try (AwsEndpoint slow = bench.emulator().newEndpoint()) {
      Team team = bench.onAws(slow.url());
      Shell other = team.join("b");
      RoundTrips trips = new RoundTrips(slow, Duration.ofMillis(50));
      Map<String, Integer> most = new HashMap<>();
      for (int round = 0; round < 5; round++) {
        Workload.small(team.first());
        most.merge("push", trips.of(() -> team.first().run("push").ok()), Math::max);
        most.merge("pull", trips.of(() -> other.run("pull").ok()), Math::max);
        most.merge(
            "idle",
            Math.max(
                trips.of(() -> other.run("pull").ok()), trips.of(() -> other.run("push").ok())),
            Math::max);
      }
      table.count("Round trips of 50 ms in sequence: nothing new", most.get("idle"), "", 1);
      table.count("Round trips: `pull`", most.get("pull"), "", 3);
      table.count("Round trips: `push`", most.get("push"), "", 4);
    }
  }
}
