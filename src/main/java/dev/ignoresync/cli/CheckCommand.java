package dev.ignoresync.cli;

import dev.ignoresync.admin.Check;
import dev.ignoresync.admin.Finding;
import dev.ignoresync.device.CiEnvironment;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.RepositoryKey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    abbreviateSynopsis = true,
    description = {
      "Test this machine's keys, the store and the key service.",
      "Each test is reported as OK or NG, with the cause and the fix. Any NG exits 1."
    },
    footer = {"", "Examples:", "  git ignoresync check --deep"})
final class CheckCommand implements Subcommand {
  @Option(
      names = "--deep",
      description = "Also read and verify every stored object of every repository.")
  boolean deep;

  @Override
  public void run(Wiring wiring) {
    List<Finding> findings = findings(wiring, deep);
    Output output = wiring.output();
    long failed = findings.stream().filter(finding -> !finding.ok()).count();
    output.json(
        () ->
            Json.object(
                "ok",
                failed == 0,
                "checks",
                findings.stream()
                    .map(
                        finding ->
                            Json.object(
                                "name",
                                finding.name(),
                                "ok",
                                finding.ok(),
                                "detail",
                                finding.detail(),
                                "fix",
                                finding.fix()))
                    .toList()));
    for (Finding finding : findings) {
      output.data(
          finding.ok() ? Output.Colour.GREEN : Output.Colour.RED,
          finding.ok() ? "OK" : "NG",
          String.format("  %-18s %s", finding.name(), finding.detail()));
      finding.fix().ifPresent(fix -> output.data(" ".repeat(23) + "fix: " + fix));
    }
    if (failed > 0) {
      throw Failure.other(
          failed + " of " + Words.count(findings.size(), "check") + " failed",
          "Apply the first fix above, then run: git ignoresync check");
    }
  }

  static List<Finding> findings(Wiring wiring, boolean deep) {
    Finding state = Finding.of("state", () -> describe(wiring));
    List<Finding> findings = new ArrayList<>(List.of(state));
    if (state.ok()) {
      List<Supplier<Finding>> repository =
          wiring.hasRepository()
              ? List.of(() -> Finding.of("repository", () -> checkRepository(wiring)))
              : List.of();
      findings.addAll(new Check(wiring.backends(), wiring.environment()).run(deep, repository));
    }
    if (wiring.workTreeIfAny().isPresent()) {
      findings.add(Finding.of("hooks", () -> wiring.localHooks().status().check("")));
    }
    return findings;
  }

  private static String describe(Wiring wiring) {
    Environment environment = wiring.environment();
    return "'"
        + environment.name()
        + "' in "
        + environment.location()
        + ", with "
        + Words.count(environment.keys().all().size(), "key")
        + ", from "
        + (wiring.isCi() ? CiEnvironment.VARIABLE : wiring.stateFile().describe());
  }

  private static String checkRepository(Wiring wiring) {
    try (Replica replica = wiring.replica()) {
      return RepositoryKey.check(replica);
    }
  }
}
