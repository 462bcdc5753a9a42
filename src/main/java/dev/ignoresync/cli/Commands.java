package dev.ignoresync.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;

/** The commands, in the order of the help. */
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
          BootstrapCommand.class,
          ActivateCommand.class,
          SetCommand.class,
          PushCommand.class,
          PullCommand.class,
          StatusCommand.class,
          HooksCommand.class,
          PreviewCommand.class,
          DiffCommand.class,
          LogCommand.class,
          RestoreCommand.class,
          RunCommand.class,
          CleanCommand.class,
          HoldCommand.class,
          UndoCommand.class,
          GcCommand.class,
          RmCommand.class,
          UiCommand.class,
          CheckCommand.class,
          ListCommand.class,
          RotateCommand.class,
          RewrapCommand.class,
          DeactivateCommand.class,
          LeaveCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  private Commands() {}

  /**
   * Reading a command's definition takes time, so only the one that {@code args} start with is
   * read, if no other is needed.
   */
  static CommandLine parser(RootCommand root, String... args) {
    List<Class<?>> named =
        ALL.stream()
            .filter(Subcommand.class::isAssignableFrom)
            .filter(
                type ->
                    args.length > 0
                        && type.getSimpleName()
                            .toLowerCase(Locale.ROOT)
                            .equals(args[0] + "command"))
            .toList();
    CommandLine parser = new CommandLine(root);
    (named.isEmpty() ? ALL : named).forEach(type -> parser.addSubcommand(new CommandLine(type)));
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  /** The command lines that are run most need no parser, whose start is a quarter of their time. */
  static Optional<Subcommand> bare(String... args) {
    List<String> words = List.of(args);
    int dashes = words.indexOf("--");
    if (dashes > 0
        && List.of(List.of("hooks"), List.of("hooks", "--global"))
            .contains(words.subList(0, dashes))) {
      HooksCommand hooks = new HooksCommand();
      hooks.global = dashes == 2;
      hooks.words = words.subList(dashes + 1, words.size());
      return Optional.of(hooks);
    }
    return switch (words.size() == 1 ? words.get(0) : "") {
      case "push" -> Optional.of(new PushCommand());
      case "pull" -> Optional.of(new PullCommand());
      case "status" -> Optional.of(new StatusCommand());
      default -> Optional.empty();
    };
  }
}
