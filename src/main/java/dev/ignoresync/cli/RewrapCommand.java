package dev.ignoresync.cli;

import dev.ignoresync.admin.Rewrap;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.RepositoryKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rewrap",
    abbreviateSynopsis = true,
    description = {
      "Move this repository to the active MasterKey.",
      "No older key opens what is pushed afterwards. Names the files that a holder of the old key"
          + " could have read."
    },
    footer = {"", "Examples:", "  git ignoresync rewrap --all"})
final class RewrapCommand implements Subcommand {
  @Option(names = "--all", description = "Move every repository of the Environment.")
  boolean all;

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    List<Rewrap.Outcome> outcomes = new ArrayList<>();
    Consumer<Rewrap.Outcome> listener =
        outcome -> {
          outcomes.add(outcome);
          show(output, outcome);
        };
    Rewrap rewrap =
        new Rewrap(wiring.environment(), wiring.backends().open(wiring.environment()), output);
    rewrap.warnOfNewerKey();
    if (all) {
      // Only this work tree's own repository has a remembered head to be held against.
      Optional<RepositoryId> own = ownRepository(wiring);
      rewrap.all(id -> own.filter(id::equals).ifPresent(same -> observe(wiring)), listener);
      if (own.isPresent() && outcomes.stream().anyMatch(Rewrap.Moved.class::isInstance)) {
        remember(wiring);
      }
    } else {
      try (Replica replica = wiring.replica()) {
        RepositoryKey.observe(replica);
        listener.accept(rewrap.one(replica.id()).orElseThrow(replica::notStored));
      }
      remember(wiring);
    }
    summarise(output, wiring.environment().keys().active().id(), outcomes);
  }

  private static Optional<RepositoryId> ownRepository(Wiring wiring) {
    if (!wiring.hasRepository()) {
      return Optional.empty();
    }
    try (Replica replica = wiring.replica()) {
      return Optional.of(replica.id());
    }
  }

  private static void observe(Wiring wiring) {
    try (Replica replica = wiring.replica()) {
      RepositoryKey.observe(replica);
    }
  }

  private static void remember(Wiring wiring) {
    try {
      observe(wiring);
    } catch (Failure e) {
      wiring.output().warning(e.getMessage());
    }
  }

  private static void show(Output output, Rewrap.Outcome outcome) {
    if (outcome instanceof Rewrap.Moved moved) {
      output.data(
          Output.Colour.GREEN,
          "rewrapped ",
          moved.identity()
              + (moved.exposed().isEmpty()
                  ? ""
                  : "; a holder of key " + moved.from() + " could have read:"));
      moved.exposed().forEach(path -> output.data("  " + path));
    } else if (outcome instanceof Rewrap.AlreadyThere there) {
      output.note("skipped " + there.identity() + ": it is already under the active key");
    } else if (outcome instanceof Rewrap.Failed failed) {
      output.data(
          Output.Colour.RED,
          "failed    ",
          "repository " + failed.id() + ": " + failed.failure().getMessage());
    }
  }

  private static void summarise(Output output, KeyId active, List<Rewrap.Outcome> outcomes) {
    output.json(
        () ->
            Json.object(
                "keyID",
                active.toString(),
                "repositories",
                outcomes.stream().map(RewrapCommand::toJson).toList()));
    if (outcomes.stream()
        .anyMatch(outcome -> outcome instanceof Rewrap.Moved moved && !moved.exposed().isEmpty())) {
      output.note(
          "Rewrapping cannot take back what was read. If the old key is in the wrong hands, change"
              + " those secrets and push.");
    }
    for (Rewrap.Outcome outcome : outcomes) {
      if (outcome instanceof Rewrap.Failed failed) {
        throw new Failure(
            failed.failure().kind(),
            "not every repository is under key " + active + ": " + failed.failure().getMessage(),
            failed.failure().nextStep() + " (rewrap --all then finishes the rest)");
      }
    }
    output.note(
        outcomes.isEmpty()
            ? "The Environment has no repositories."
            : "Other machines need the Credential of key " + active + ": git ignoresync activate");
  }

  private static Object toJson(Rewrap.Outcome outcome) {
    if (outcome instanceof Rewrap.Moved moved) {
      return Json.object(
          "repository",
          moved.identity().text(),
          "result",
          "rewrapped",
          "oldKeyID",
          moved.from().toString(),
          "exposed",
          moved.exposed().stream().map(RepoPath::text).toList());
    } else if (outcome instanceof Rewrap.Failed failed) {
      return Json.object(
          "repository",
          null,
          "result",
          "failed",
          "id",
          failed.id().hex(),
          "message",
          failed.failure().getMessage());
    }
    return Json.object(
        "repository", ((Rewrap.AlreadyThere) outcome).identity().text(), "result", "skipped");
  }
}
