package dev.ignoresync.cli;

import dev.ignoresync.admin.Deactivate;
import dev.ignoresync.keys.KeyId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "deactivate",
    abbreviateSynopsis = true,
    description = {
      "Remove an old key from this machine.",
      "Name it by its ID, or give its Credential at the prompt or on stdin."
    },
    footer = {"", "Examples:", "  git ignoresync list", "  git ignoresync deactivate KEY-ID"})
final class DeactivateCommand implements StateCommand {
  @Option(
      names = {"-f", "--force"},
      description = "Remove it even if a repository is still under it.")
  boolean force;

  @Parameters(arity = "0..1", paramLabel = "KEY-ID", description = "As list shows it.")
  @Nullable String id;

  @Override
  public void run(Wiring wiring) {
    Deactivate deactivate =
        new Deactivate(wiring.stateFile(), wiring.backends(), wiring.environment().name());
    KeyId removed =
        id != null
            ? deactivate.byId(id, force)
            : deactivate.byCredential(wiring.prompts().credential(), force);
    wiring.output().note("Removed key " + removed + " from this machine.");
    wiring.output().json(() -> Json.object("keyID", removed.toString()));
  }
}
