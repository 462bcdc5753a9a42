package dev.ignoresync.cli;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
    name = "status",
    abbreviateSynopsis = true,
    description = {
      "Show what push and pull would do with each file.",
      "When the store cannot be reached, it compares with the last revision seen here and exits 6."
    },
    footer = {"", "Examples:", "  git ignoresync status", "  git ignoresync status --json"})
final class StatusCommand implements Subcommand {
  /** The headings under which files are listed, in order. */
  private enum Group {
    CONFLICTS("Conflicts (decide with \"git ignoresync pull\"):", Output.Colour.RED),
    TO_PUSH("To push (use \"git ignoresync push\"):", Output.Colour.GREEN),
    TO_PULL("To pull (use \"git ignoresync pull\"):", Output.Colour.CYAN),
    HELD("Held (use \"git ignoresync hold --release\"):", Output.Colour.YELLOW),
    SKIPPED("Skipped:", Output.Colour.YELLOW),
    IN_SYNC("In sync:", Output.Colour.PLAIN);

    private final String heading;
    private final Output.Colour colour;

    Group(String heading, Output.Colour colour) {
      this.heading = heading;
      this.colour = colour;
    }
  }

  private record Row(Group group, String label, String remark) {}

  @Override
  public void run(Wiring wiring) {
    Output output = wiring.output();
    Status status;
    Identity identity;
    try (Replica replica = wiring.replica()) {
      identity = replica.identity();
      status = Status.of(replica);
    }
    output.json(
        () ->
            Json.object(
                "repository",
                identity.text(),
                "revision",
                status.revision().number(),
                "offline",
                status.offline().isPresent(),
                "patterns",
                status.revision().patterns().lines(),
                "files",
                status.files().stream().map(file -> toJson(status, file)).toList()));
    if (status.revision().patterns().isEmpty()) {
      output.note(PreviewCommand.noPatterns(identity));
    } else {
      output.data(
          "Repository "
              + identity
              + ", "
              + (status.offline().isPresent() ? "offline; compared with the last seen " : "")
              + "revision "
              + status.revision().number());
      list(output, status);
    }
    if (status.offline().isPresent()) {
      throw status.offline().get();
    }
  }

  private static void list(Output output, Status status) {
    List<FilePlan> files = status.files();
    if (files.isEmpty()) {
      output.data("No file is stored, and no ignored file here matches the patterns.");
    }
    files.stream()
        .collect(
            Collectors.groupingBy(
                file -> rowOf(status, file).group(),
                () -> new EnumMap<>(Group.class),
                Collectors.toList()))
        .forEach(
            (group, members) -> {
              output.data("");
              output.data(group.heading);
              for (FilePlan file : members) {
                Row row = rowOf(status, file);
                output.data(
                    group.colour,
                    "  " + (row.label().isEmpty() ? "" : Words.padded(row.label() + ":", 10)),
                    file.path() + (row.remark().isEmpty() ? "" : " (" + row.remark() + ")"));
              }
            });
  }

  private static Row rowOf(Status status, FilePlan file) {
    Row row = rowOfState(status, file);
    return file.held() ? new Row(Group.HELD, row.label(), row.remark()) : row;
  }

  private static Row rowOfState(Status status, FilePlan file) {
    return switch (file.state()) {
      case CONFLICT, EDITED_REMOVED ->
          merges(status, file)
              ? new Row(Group.TO_PULL, "merge", "both sides changed it; pull merges them")
              : new Row(
                  Group.CONFLICTS,
                  "conflict",
                  requireNonNull(status.conflicts().get(file.path())).reason().orElse(""));
      case NEW -> new Row(Group.TO_PUSH, "new", "");
      case EDITED -> new Row(Group.TO_PUSH, "edited", "");
      case MISSING -> new Row(Group.TO_PULL, "missing", "");
      case DELETED ->
          new Row(
              Group.TO_PULL,
              "deleted",
              "pull brings it back; push --prune removes it for everyone");
      case BEHIND -> new Row(Group.TO_PULL, "newer", "");
      case REMOVED -> new Row(Group.TO_PULL, "removed", "pull deletes it here");
      case SKIPPED -> new Row(Group.SKIPPED, "", file.skipReason().orElseThrow().text());
      case IN_SYNC -> new Row(Group.IN_SYNC, "", "");
    };
  }

  private static Object toJson(Status status, FilePlan file) {
    return Json.object(
        "path",
        file.path().text(),
        "state",
        file.state(),
        "push",
        file.onPush(),
        "pull",
        merges(status, file) ? Change.Action.MERGE : file.state().onPull(),
        "skipReason",
        file.skipReason(),
        "held",
        file.held());
  }

  private static boolean merges(Status status, FilePlan file) {
    Change change = status.conflicts().get(file.path());
    return change != null && change.action() == Change.Action.MERGE;
  }
}
