package dev.ignoresync.cli;

import dev.ignoresync.admin.Leave;
import dev.ignoresync.device.Environment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "leave",
    abbreviateSynopsis = true,
    description = {
      "Remove the Environment and all its keys from this machine.",
      "Asks first. The store and the files in your work trees stay."
    })
final class LeaveCommand implements StateCommand {
  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  boolean yes;

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Environment left =
        Leave.run(
            wiring.stateFile(),
            wiring.environment().name(),
            environment -> {
              output.warning(
                  "without a saved Credential of key "
                      + environment.keys().active().id()
                      + ", or another member, the stored data cannot be read again");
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
