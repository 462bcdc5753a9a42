package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Spelling;
import java.util.Collection;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns the parser's complaints into short failures, with the nearest valid word. */
final class UsageErrors {
  private UsageErrors() {}

  static Failure translate(ParameterException error) {
    CommandLine command = error.getCommandLine();
    if (!(error instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      String message = String.valueOf(error.getMessage());
      return Failure.usage(
          message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1),
          seeHelp(command));
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-") && word.length() > 1) {
      // What follows an equals sign may be a secret.
      return unknown(
          "option", word.split("=", 2)[0], command.getCommandSpec().optionsMap().keySet(), command);
    } else if (command.getParent() == null) {
      return unknown("command", word, command.getSubcommands().keySet(), command);
    } else if (command.getCommand() instanceof ActivateCommand) {
      return Failure.usage(
          "activate takes no argument, since other users can read a command line",
          "Run it alone and paste the Credential, or pass that on stdin. Remove it from your"
              + " shell's history too.");
    }
    return Failure.usage(
        command.getCommandName() + " does not take the argument '" + word + "'",
        command.getCommand() instanceof RmCommand
            ? "rm deletes the whole repository from the store. To remove one file, delete it and"
                + " run: git ignoresync push --prune"
            : seeHelp(command));
  }

  static Failure unknown(String kind, String word, Collection<String> known, CommandLine command) {
    String hint =
        Spelling.nearest(word, known).map(nearest -> "Did you mean '" + nearest + "'? ").orElse("");
    return Failure.usage("unknown " + kind + " '" + word + "'", hint + seeHelp(command));
  }

  private static String seeHelp(CommandLine command) {
    return "See: " + command.getCommandSpec().qualifiedName() + " -h";
  }
}
