package dev.ignoresync.cli;

import dev.ignoresync.admin.Leave;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.model.Failure;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "leave",
    abbreviateSynopsis = true,
    description = {
      "Remove the Environment and all its keys from this machine.",
      "Asks first. The store and the files in your work trees stay."
    },
    footer = {"", "Examples:", "  git ignoresync leave --environment work"})
final class LeaveCommand implements StateCommand {
  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  boolean yes;

  @Override
  public void run(Wiring wiring) {
    if (wiring.hasLentFiles()) {
      throw Failure.decision(
          "a run has files lent here, and putting back yours takes this machine's keys",
          "Let it end first.");
    }
    Output output = wiring.output();
    Environment left =
        Leave.run(
            wiring.stateFile(),
            wiring.environment().name(),
            environment -> {
              List<MasterKey> keys = environment.keys().all();
              output.warning(
                  "without a saved Credential of "
                      + keys.stream()
                          .map(key -> "key " + key.id())
                          .collect(Collectors.joining(" and "))
                      + ", or another member, the stored data cannot be read again"
                      + (keys.size() > 1
                          ? "; the newest alone will do only after: git ignoresync rewrap --all"
                          : ""));
              output.warning(
                  "this machine's local backups go with the keys: no Credential opens them");
              return yes
                  || wiring
                      .prompts()
                      .confirm(
                          "Remove the Environment '"
                              + environment.name()
                              + "' in "
                              + environment.location()
                              + " from this machine?");
            });
    output.note("This machine has left the Environment '" + left.name() + "'.");
    output.json(
        () ->
            Json.object(
                "environment",
                left.name(),
                "keyIDs",
                left.keys().all().stream().map(key -> key.id().toString()).toList()));
  }
}
