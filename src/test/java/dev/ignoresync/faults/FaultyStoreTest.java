package dev.ignoresync.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Fails each request of each command that talks to the store, in each way, once and for good. */
@ExtendWith(AwsEmulator.class)
class FaultyStoreTest {
  /** Nine tries of a write that meets 409, by each of a few workers. */
  private static final int MOST_FAILED_REQUESTS = 60;

  /** How a job goes when nothing fails. */
  private record Baseline(
      Scene start, String before, String after, Map<String, String> files, int objects) {}

  private final Map<Job, Baseline> baselines = new EnumMap<>(Job.class);
  private final List<Trial> matrix = new ArrayList<>();

  @AfterEach
  void closeEndpoints() {
    baselines.values().forEach(baseline -> baseline.start().close());
  }

  @Test
  void theStoreIsOldOrNewAndRunningAgainFinishesTheJob(AwsEndpoint aws, @TempDir Path temp) {
    Team team = new Team(temp, shell -> shell.with("AWS_ENDPOINT_URL", aws.url()));
    Shell a = team.first();
    a.git("config", "ignoresync.identity", "example.invalid/app");
    team.bootstrap("--yes").withPatterns();
    a.write(".env", "A=1\n").write("stays.key", "stays").run("push").ok();
    a.write(".env", "A=2\n").run("push").ok();
    try (Scene origin = Scene.of(aws, a)) {
      Arrays.stream(Job.values()).forEach(job -> rehearse(job, origin.copy()));
    }

    List<Trial> trials = chosen();
    Queue<Trial> waiting = new ConcurrentLinkedQueue<>(trials);
    List<String> failures = new CopyOnWriteArrayList<>();
    // Most of a trial's time is back-off, so several share a core.
    Io.atOnce(
        Effort.times(4, 12),
        worker -> {
          for (Trial trial = waiting.poll(); trial != null; trial = waiting.poll()) {
            try {
              attempt(trial);
            } catch (AssertionError | RuntimeException e) {
              failures.add(trial + ": " + e);
            }
          }
          return worker;
        });
    System.out.printf(
        "Faulty store, seed %d: %d of %d trials, at %d requests; %s; %s%n",
        Effort.seed(),
        trials.size(),
        matrix.size(),
        trials.stream()
            .map(trial -> trial.job() + trial.request() + trial.nth())
            .distinct()
            .count(),
        countBy(trials, Trial::job),
        countBy(trials, Trial::fault));
    assertThat(failures).as("with -Dignoresync.seed=%d", Effort.seed()).isEmpty();
  }

  /** The quick form always has the hardest case of each job: its last write lands unheard. */
  private List<Trial> chosen() {
    Set<Trial> trials =
        new LinkedHashSet<>(
            Effort.sample(
                matrix.stream()
                    .filter(trial -> Effort.isLong() || trial.fault() != Fault.STALL)
                    .toList(),
                24));
    matrix.stream()
        .filter(trial -> trial.span() == Trial.Span.OUTAGE && trial.request().endsWith("head"))
        .forEach(trials::add);
    return Slice.of(trials);
  }

  /** Runs a job without a fault, to learn its requests and its result. */
  private void rehearse(Job job, Scene start) {
    job.prepare(start);
    Map<String, Integer> counts = new ConcurrentHashMap<>();
    List<Trial> trials = new CopyOnWriteArrayList<>();
    try (Scene scene = start.copy()) {
      scene.intercept(
          (request, carryOut) -> {
            int nth = counts.merge(request.what(), 1, Integer::sum);
            AwsEndpoint.Answer usual = carryOut.get();
            for (Fault fault : Fault.values()) {
              for (Trial.Span span : Trial.Span.values()) {
                if (job.isTriedAt(request)
                    && fault.fits(request, usual)
                    && (span != Trial.Span.OUTAGE || fault == Fault.LOST_ANSWER)) {
                  trials.add(new Trial(job, request.what(), nth, fault, span));
                }
              }
            }
            return usual;
          });
      job.run(scene.shell()).ok();
      scene.behave();
      Baseline baseline =
          new Baseline(start, start.stored(), scene.stored(), scene.files(), scene.keys().size());
      baselines.put(job, baseline);
      assertThat(baseline.after() + baseline.files())
          .isNotEqualTo(baseline.before() + start.files());
    }
    trials.stream().sorted(Comparator.comparing(Trial::toString)).forEach(matrix::add);
  }

  private void attempt(Trial trial) {
    Baseline usual = baselines.get(trial.job());
    try (Scene scene = usual.start().copy()) {
      AtomicInteger failed = trial.arm(scene);
      Result result =
          trial
              .job()
              .run(
                  trial.fault() == Fault.STALL
                      ? scene.shell().with("IGNORESYNC_TIMEOUT", "3")
                      : scene.shell());
      scene.behave();
      assertThat(failed.get()).as("failed requests").isBetween(1, MOST_FAILED_REQUESTS);
      if (trial.span() == Trial.Span.ONCE) {
        result.ok();
      } else if (result.code() != 0) {
        result.exits(6).says("unreachable", "hint: ");
        assertThat(scene.stored()).isIn(usual.before(), usual.after());
        assertThat(scene.files()).isIn(usual.start().files(), usual.files());
        trial.job().run(scene.shell()).ok();
      }
      assertThat(scene.stored()).isEqualTo(usual.after());
      assertThat(scene.files()).isEqualTo(usual.files());
      // What a failed run uploaded may stay until a gc.
      if (trial.span() == Trial.Span.ONCE || trial.job() == Job.GC || trial.job() == Job.RM) {
        assertThat(scene.keys()).hasSize(usual.objects());
      }
    }
  }

  private static <T> Map<T, Long> countBy(List<Trial> trials, Function<Trial, T> trait) {
    return trials.stream()
        .collect(Collectors.groupingBy(trait, TreeMap::new, Collectors.counting()));
  }
}
