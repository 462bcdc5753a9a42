package dev.ignoresync.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "help",
    abbreviateSynopsis = true,
    description = "Print help, on the program or on one command.",
    footer = {"", "Examples:", "  git ignoresync help push"})
final class HelpCommand {
  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
  @Nullable String name;

  CommandLine topic(CommandLine root) {
    if (name == null) {
      return root;
    }
    CommandLine command = root.getSubcommands().get(name);
    if (command == null) {
      throw UsageErrors.unknown("command", name, root.getSubcommands().keySet(), root);
    }
    return command;
  }
}
