package dev.ignoresync.cli;

import dev.ignoresync.keys.MasterKeys;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    abbreviateSynopsis = true,
    description = {
      "List this machine's keys, as JSON.",
      "Shows their IDs, oldest first, and never a secret."
    },
    footer = {"", "Examples:", "  git ignoresync list"})
final class ListCommand implements StateCommand {
  @Override
  public void run(Wiring wiring) {
    MasterKeys keys = wiring.environment().keys();
    Object list =
        keys.all().stream()
            .map(
                key ->
                    Json.object(
                        "keyID", key.id().toString(), "isActive", key.equals(keys.active())))
            .toList();
    wiring.output().data(Json.write(list));
    wiring.output().json(() -> list);
  }
}
