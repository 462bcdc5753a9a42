package dev.ignoresync.cli;

import dev.ignoresync.admin.Rotate;
import dev.ignoresync.keys.KeyId;
import picocli.CommandLine.Command;

@Command(
    name = "rotate",
    abbreviateSynopsis = true,
    description = {
      "Make a new MasterKey, and print its Credential.",
      "It becomes this machine's active key. Repositories stay under the old one until you run"
          + " rewrap."
    },
    footer = {"", "Examples:", "  git ignoresync rotate", "  git ignoresync rewrap --all"})
final class RotateCommand implements StateCommand {
  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    KeyId key =
        new Rotate(wiring.stateFile(), wiring.backends(), output)
            .run(
                wiring.environment().name(),
                credential -> {
                  output.note(
                      "The new Credential is shown only this once. Save it in a password manager:");
                  output.data(credential.reveal());
                  output.json(
                      () ->
                          Json.object(
                              "keyID",
                              credential.key().id().toString(),
                              "credential",
                              credential.reveal()));
                  output.flush();
                });
    output.note(
        "Key "
            + key
            + " is now active on this machine. Give the Credential to the other members and to CI,"
            + " then run: git ignoresync rewrap --all");
  }
}
