package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Steps.Fate;
import dev.ignoresync.testing.Steps.Kind;
import dev.ignoresync.testing.Steps.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each command that writes meets each fault at each of its steps, or at a sample of them. */
@Execution(ExecutionMode.CONCURRENT)
class CrashIT {
  private static final String LATE_EDIT = "A=" + Scenario.PLAIN + "-late\nB=2\nC=3\n";

  /** What goes wrong, and the kinds of step at which it can start to make a difference. */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
  private enum Fault {
    KILL(Kind.CREATE, Kind.WRITE, Kind.ADJUST, Kind.RENAME, Kind.DELETE),
    TERMINATE(Kind.WRITE, Kind.RENAME),
    /** From then on, nothing can be made or written. */
    FULL_DISK(Kind.CREATE, Kind.WRITE),
    ONE_ERROR(Kind.ADJUST, Kind.SYNC, Kind.RENAME, Kind.DELETE);

    private final Set<Kind> kinds;

    Fault(Kind... kinds) {
      this.kinds = Set.of(kinds);
    }
  }

  private record Trial(String name, Runnable job) {}

  @TempDir Path temp;

  @ParameterizedTest
  @EnumSource
  void nothingIsLostAndTheNextCommandRecovers(Scenarios which) {
    Scenario scenario = which.setUp(temp);
    assertSyncedBeforeRenamed(scenario.steps());

    Map<String, List<Trial>> trials = new TreeMap<>();
    for (Fault fault : Fault.values()) {
      trials.put(
          fault.name(),
          atEach(
              scenario,
              step -> fault.kinds.contains(step.kind()),
              number -> fail(scenario, fault, number)));
    }
    if (scenario instanceof FileScenario files) {
      trials.put(
          "EDIT",
          atEach(files, step -> isChanceToEdit(files, step), number -> edit(files, number)));
    }
    trials.put("READ_ONLY", readOnlyFolders(scenario));

    SoftAssertions softly = new SoftAssertions();
    Map<String, String> covered = new TreeMap<>();
    trials.forEach(
        (fault, all) -> {
          List<Trial> chosen = Effort.sample(all, quickCount(which, fault));
          covered.put(fault, chosen.size() + " of " + all.size());
          for (Trial trial : chosen) {
            scenario.reset();
            try {
              trial.job().run();
            } catch (AssertionError e) {
              softly.fail(
                  "%s, %s at %s (seed %d): %s",
                  which, fault, trial.name(), Effort.seed(), e.getMessage());
            }
          }
        });
    System.out.println("Faults in " + which + ": " + covered);
    softly.assertAll();
  }

  @ParameterizedTest
  @EnumSource(names = {"UNDO", "CLEAN"})
  void aKillBeforeTheFirstFileChangesLeavesNothingInTheWay(Scenarios which) {
    Scenario scenario = which.setUp(temp);
    scenario.reset();
    Result result =
        scenario.run(
            step ->
                step.kind() != Kind.READ && step.path().equals(scenario.here.path(".env"))
                    ? Fate.SIGKILL
                    : Fate.PROCEED);
    result.exits(137);
    assertThat(scenario.here.states())
        .containsEntry("a.key", which == Scenarios.CLEAN ? "behind" : "in-sync");
    scenario.assertRecovers(result, false);
  }

  /** Every command is killed, and the other faults take turns. */
  private static int quickCount(Scenarios which, String fault) {
    return fault.equals("KILL")
            || Math.floorMod(Objects.hash(which.name(), fault, Effort.seed()), 3) == 0
        ? 1
        : 0;
  }

  private static List<Trial> atEach(Scenario scenario, Predicate<Step> counts, IntConsumer job) {
    List<Step> steps = scenario.steps().stream().filter(counts).toList();
    return IntStream.range(0, steps.size())
        .mapToObj(
            number ->
                new Trial("step " + number + ", " + steps.get(number), () -> job.accept(number)))
        .toList();
  }

  private static void fail(Scenario scenario, Fault fault, int number) {
    AtomicInteger count = new AtomicInteger();
    Result result =
        scenario.run(
            step -> {
              int now = fault.kinds.contains(step.kind()) ? count.getAndIncrement() : -1;
              return switch (fault) {
                case KILL -> now == number ? Fate.SIGKILL : Fate.PROCEED;
                case TERMINATE -> now == number ? Fate.SIGTERM : Fate.PROCEED;
                case FULL_DISK -> now >= number ? Fate.ENOSPC : Fate.PROCEED;
                case ONE_ERROR -> now == number ? Fate.EIO : Fate.PROCEED;
              };
            });
    assertThat(count.get()).as("steps reached").isGreaterThan(number);
    if (fault == Fault.KILL) {
      result.exits(137);
    } else if (fault != Fault.TERMINATE && result.code() != 0) {
      result.fails(
          result.code(), fault == Fault.FULL_DISK ? "No space left" : "Input/output error");
    }
    scenario.assertRecovers(result, (number + Effort.seed()) % 2 == 0);
  }

  /**
   * Java cannot make the last look at a file and its replacement one step, so that gap is left out.
   */
  private static boolean isChanceToEdit(Scenario scenario, Step step) {
    return step.path().equals(scenario.here.path(".env"))
        ? step.kind() == Kind.READ
        : step.kind() == Kind.RENAME;
  }

  private static void edit(FileScenario scenario, int number) {
    AtomicInteger count = new AtomicInteger();
    Result result =
        scenario.run(
            step -> {
              if (isChanceToEdit(scenario, step) && count.getAndIncrement() == number) {
                scenario.here.write(".env", LATE_EDIT);
              }
              return Fate.PROCEED;
            });
    assertThat(count.get()).as("steps reached").isGreaterThan(number);
    result.neverShows("unexpected", "verification");
    scenario.here.run("status").ok().neverShows("has files lent");
    scenario.assertKept(LATE_EDIT);
    assertThat(scenario.stored().get(".env"))
        .as("the store")
        .matches("rw------- A=plain-text(-late\nB=2\nC=3|\nB=2\nC=theirs)\n");
  }

  /**
   * One trial for each folder that is there at the start, and in which the command changes names.
   */
  private static List<Trial> readOnlyFolders(Scenario scenario) {
    scenario.reset();
    return scenario.steps().stream()
        .filter(step -> Set.of(Kind.CREATE, Kind.RENAME, Kind.DELETE).contains(step.kind()))
        .map(step -> step.path().getParent())
        .distinct()
        .filter(Files::isDirectory)
        .map(folder -> new Trial(folder.toString(), () -> refuse(scenario, folder.toString())))
        .toList();
  }

  private static void refuse(Scenario scenario, String folder) {
    String mode = scenario.here.mode(folder);
    Result result =
        Installation.unprivileged(scenario.here.chmod(folder, "r-x------")).run(scenario.command());
    scenario.here.chmod(folder, mode);
    if (result.code() != 0) {
      result.fails(result.code(), "permission denied");
    }
    scenario.assertRecovers(result, false);
  }

  /** A kill cannot show what a power cut would: a name that reaches the disk before its content. */
  private static void assertSyncedBeforeRenamed(List<Step> steps) {
    Set<Path> unsynced = new HashSet<>();
    for (Step step : steps) {
      switch (step.kind()) {
        case WRITE -> unsynced.add(step.path());
        case SYNC -> unsynced.remove(step.path());
        case RENAME ->
            assertThat(unsynced)
                .as("not on the disk at " + step)
                .noneMatch(file -> file.startsWith(step.source()));
        default -> {}
      }
    }
  }
}
