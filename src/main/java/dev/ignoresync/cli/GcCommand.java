package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.Words;
import dev.ignoresync.sync.Gc;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.vault.Collector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gc",
    abbreviateSynopsis = true,
    description = {
      "Drop old revisions, and free what nothing refers to.",
      "Content that only dropped revisions had is removed from the store for good."
    },
    footer = {"", "Examples:", "  git ignoresync gc --keep 20"})
final class GcCommand implements Subcommand {
  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "Keep only the newest N revisions (default: all).")
  long keep = Long.MAX_VALUE;

  @Override
  public void run(Wiring wiring) {
    if (keep < 1) {
      throw Failure.usage(
          "--keep must be 1 or more", "To delete everything, run: git ignoresync rm");
    }
    Collector.Result result;
    try (Replica replica = wiring.replica()) {
      result = Gc.run(replica, keep);
    }
    Output output = wiring.output();
    output.note(
        "Dropped "
            + Words.count(result.revisionsDropped(), "revision")
            + ", rewrote "
            + Words.count(result.packsRewritten(), "pack")
            + " and deleted "
            + Words.count(result.objectsDeleted(), "object")
            + ". The store has "
            + Words.revisions(result.oldest(), result.newest())
            + ".");
    if (result.objectsDeleted() > 0 && wiring.environment().location() instanceof Location.Aws) {
      output.note("S3 keeps the deleted objects as old versions for 30 days.");
    }
    output.json(
        () ->
            Json.object(
                "oldestRevision",
                result.oldest(),
                "revision",
                result.newest(),
                "revisionsDropped",
                result.revisionsDropped(),
                "packsRewritten",
                result.packsRewritten(),
                "objectsDeleted",
                result.objectsDeleted()));
  }
}
