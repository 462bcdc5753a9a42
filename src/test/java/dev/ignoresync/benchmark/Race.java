package dev.ignoresync.benchmark;

import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Times whole processes in turns, so that a slow minute of the machine falls on all contenders
 * alike.
 */
final class Race {
  /** What {@code before} and {@code after} do is not timed. */
  private record Step(String name, Shell shell, String script, Runnable before, Runnable after) {}

  private final List<List<Step>> contenders = new ArrayList<>();
  private final Map<String, List<Double>> seconds = new LinkedHashMap<>();
  private final Map<String, Long> peakKib = new HashMap<>();

  /** Starts a contender, whose steps always run in order. */
  Race contender() {
    contenders.add(new ArrayList<>());
    return this;
  }

  Race step(String name, Shell shell, String script) {
    return step(name, shell, () -> {}, script, () -> {});
  }

  Race step(String name, Shell shell, Runnable before, String script, Runnable after) {
    contenders.get(contenders.size() - 1).add(new Step(name, shell, script, before, after));
    return this;
  }

  Race warmUp() {
    round();
    seconds.clear();
    return this;
  }

  Race run(int rounds) {
    for (int round = 0; round < rounds; round++) {
      round();
    }
    seconds.forEach(
        (name, times) ->
            System.err.printf(
                Locale.ROOT,
                "  %-28s median %.3f s, %.3f to %.3f, %d MiB%n",
                name,
                median(name),
                Collections.min(times),
                Collections.max(times),
                peakMib(name)));
    return this;
  }

  double median(String name) {
    List<Double> sorted = seconds.get(name).stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** The highest of all runs. */
  long peakMib(String name) {
    return (peakKib.get(name) + 1023) / 1024;
  }

  private void round() {
    contenders.forEach(steps -> steps.forEach(this::time));
    Collections.rotate(contenders, 1);
  }

  private void time(Step step) {
    step.before().run();
    // Nobody waits for what another has left unwritten.
    step.shell().exec("sync").ok();
    Path memory = step.shell().home().resolve("peak");
    long start = System.nanoTime();
    Result result =
        step.shell()
            .exec(
                Programs.require("time"),
                "-f",
                "%M",
                "-o",
                memory.toString(),
                "sh",
                "-ec",
                step.script());
    seconds
        .computeIfAbsent(step.name(), name -> new ArrayList<>())
        .add((System.nanoTime() - start) / 1e9);
    result.ok();
    peakKib.merge(
        step.name(), Long.parseLong(step.shell().read(memory.toString()).strip()), Math::max);
    step.after().run();
  }
}
