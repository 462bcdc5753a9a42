package dev.ignoresync.cli;

import dev.ignoresync.admin.Activate;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.Credential;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "activate",
    abbreviateSynopsis = true,
    description = {
      "Join an Environment with its Credential.",
      "The Credential is read from a hidden prompt or from stdin, and is checked against the store."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync activate",
      "  git ignoresync activate --environment work < credential.txt"
    })
final class ActivateCommand implements StateCommand {
  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "Where this machine has the Environment's folder.")
  @Nullable String folder;

  @Override
  public void run(Wiring wiring) {
    String name = wiring.environmentName();
    Credential credential = wiring.prompts().credential();
    wiring.checkRegion(credential.location());
    Activate.Result result =
        new Activate(wiring.stateFile(), wiring.backends())
            .run(name, credential, Optional.ofNullable(folder).map(wiring::storeFolder));

    Environment environment = result.environment();
    String where = "the Environment '" + name + "' in " + environment.location();
    wiring
        .output()
        .note(
            switch (result.change()) {
              case JOINED -> "Joined " + where + ". Next, in a clone: git ignoresync pull";
              case KEY_ADDED ->
                  "Added key "
                      + result.key()
                      + " to "
                      + where
                      + ". The active key is "
                      + environment.keys().active().id()
                      + ".";
              case KEY_KNOWN ->
                  "This machine already has key " + result.key() + " of " + where + ".";
            });
    wiring
        .output()
        .json(
            () ->
                Json.object(
                    "environment",
                    name,
                    "location",
                    Json.location(environment.location()),
                    "keyID",
                    result.key().toString(),
                    "isActive",
                    result.key().equals(environment.keys().active().id()),
                    "change",
                    result.change()));
  }
}
