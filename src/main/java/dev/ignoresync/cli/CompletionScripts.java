package dev.ignoresync.cli;

import dev.ignoresync.model.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Completion scripts made from the commands' own definitions. They hold every word that they offer.
 */
final class CompletionScripts {
  private final CommandSpec root;
  private final List<CommandSpec> commands;

  CompletionScripts(CommandSpec root) {
    this.root = root;
    this.commands = Manual.commandsOf(root);
  }

  /** Git's own completion loads a file named git-ignoresync, and calls {@code _git_ignoresync}. */
  String bash() {
    return """
    _git_ignoresync() {
      local current=${COMP_WORDS[COMP_CWORD]} command= word choices i=0
      while ((i < COMP_CWORD)) && [[ ${COMP_WORDS[i]} != *ignoresync ]]; do ((i += 1)); done
      for ((i += 1; i < COMP_CWORD; i += 1)); do
        word=${COMP_WORDS[i]}
        case $word in
          --) COMPREPLY=(); return ;;
          %s) [[ ${COMP_WORDS[i + 1]} != = ]] || ((i += 1)); ((i += 1)) ;;
          -*) ;;
          *) command=${command:-$word} ;;
        esac
      done
      ((i == COMP_CWORD)) || { COMPREPLY=(); return; }
      case $command:$current in
        :-*) choices='%s' ;;
    %s    :* | help:*) choices='%s' ;;
        completion:*) choices='%s' ;;
        hooks:*) choices='%s' ;;
      esac
      COMPREPLY=($(compgen -W "$choices" -- "$current"))
      COMPREPLY=("${COMPREPLY[@]/%%/ }")
    }
    complete -o bashdefault -o default -o nospace -F _git_ignoresync ignoresync git-ignoresync
    """
        .formatted(
            String.join(" | ", flagsWithValues()),
            words(flags(root)),
            eachCommand(
                command ->
                    "    " + command.name() + ":-*) choices='" + words(flags(command)) + "' ;;\n"),
            words(names()),
            words(CompletionCommand.SHELLS),
            words(HooksCommand.ACTIONS));
  }

  /** zsh's completion for Git calls the function {@code _git-ignoresync}, if fpath has it. */
  String zsh() {
    return """
    #compdef git-ignoresync ignoresync
    #description sync ignored files, end-to-end encrypted

    _git-ignoresync() {
      local context state state_descr line
      local -A opt_args
      local -a commands=(
    %s  )
      _arguments -S %s '1: :->command' '*:: :->rest' && return
      case $state:$words[1] in
        command:* | rest:help) _describe command commands ;;
    %s  esac
    }

    if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
      _git-ignoresync "$@"
    else
      compdef _git-ignoresync git-ignoresync ignoresync
    fi
    """
        .formatted(
            eachCommand(
                command ->
                    "    "
                        + Words.shellQuoted(
                            command.name()
                                + ":"
                                + Manual.summary(command.usageMessage().description()))
                        + "\n"),
            zshOptions(root),
            eachCommand(
                command ->
                    "    rest:"
                        + command.name()
                        + ") _arguments -S "
                        + zshOptions(command)
                        + zshArguments(command)
                        + " ;;\n"));
  }

  /**
   * fish's completion for Git should ask for git-ignoresync's, but 3.6.0 does not, so this adds it.
   */
  String fish() {
    StringBuilder script =
        new StringBuilder(
            """
            function __ignoresync_using -a wanted
              set -l words (commandline -opc)[2..]
              while string match -q -- '-*' $words[1]
                contains -- $words[1] %s; and set -e words[1]
                set -e words[1]
              end
              test "$words[1]" = "$wanted"
            end

            for program in git-ignoresync ignoresync
            """
                .formatted(words(flagsWithValues())));
    BiConsumer<String, String> rule =
        (condition, rest) ->
            script
                .append("  complete -c $program ")
                .append(condition.isEmpty() ? "" : "-n '" + condition + "' ")
                .append(rest)
                .append('\n');
    root.options().forEach(option -> rule.accept("", fishOption(option)));
    script.append("  set -l commands ").append(words(names())).append('\n');
    for (CommandSpec command : commands) {
      script
          .append("  complete -c $program -n __ignoresync_using -f -a ")
          .append(command.name())
          .append(" -d ")
          .append(fishQuoted(command.usageMessage().description()))
          .append('\n');
      command.options().stream()
          .filter(option -> !option.inherited())
          .forEach(
              option -> rule.accept("__ignoresync_using " + command.name(), fishOption(option)));
    }
    rule.accept("__ignoresync_using help", "-f -a \"$commands\"");
    rule.accept("__ignoresync_using hooks", "-f -a '" + words(HooksCommand.ACTIONS) + "'");

    rule.accept("__ignoresync_using completion", "-f -a '" + words(CompletionCommand.SHELLS) + "'");
    return script
        .append(
            """
            end

            function __ignoresync_after_git
              set -l words (commandline -opc)
              set -e words[1..(contains -i ignoresync $words)]
              set words (string escape -- $words)
              set -l current (commandline -ct)
              complete -C "git-ignoresync $words $current"
            end
            complete -c git -n '__fish_seen_subcommand_from ignoresync' -f -a '(__ignoresync_after_git)'
            """)
        .toString();
  }

  /**
   * PowerShell has one completer for each program, so that of git is left to posh-git or its like.
   */
  String pwsh() {
    return """
    Register-ArgumentCompleter -Native -CommandName ignoresync, git-ignoresync -ScriptBlock {
      param($current, $ast)
      $flags = [ordered]@{
    %s  }
      $command = $ast.CommandElements | ForEach-Object { "$_" } |
        Where-Object { $_ -ne $current -and $flags.Contains($_) } | Select-Object -First 1
      $choices = if ($command) { if ($current -like '-*') { $flags[$command] -split ' ' } }
        elseif ($current -like '-*') { '%s' -split ' ' } else { $flags.Keys }
      $choices | Where-Object { $_ -and $_.StartsWith($current) }
    }
    """
        .formatted(
            eachCommand(
                command -> "    '" + command.name() + "' = '" + words(flags(command)) + "'\n"),
            words(flags(root)));
  }

  private String eachCommand(Function<CommandSpec, String> line) {
    return commands.stream().map(line).collect(Collectors.joining());
  }

  private List<String> names() {
    return commands.stream().map(CommandSpec::name).toList();
  }

  private List<String> flagsWithValues() {
    return commands.stream()
        .flatMap(command -> command.options().stream())
        .filter(CompletionScripts::takesValue)
        .flatMap(option -> Arrays.stream(option.names()))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> flags(CommandSpec command) {
    return command.options().stream().map(OptionSpec::longestName).sorted().toList();
  }

  private static String zshOptions(CommandSpec command) {
    return command.options().stream()
        .sorted(Comparator.comparing(OptionSpec::longestName))
        .map(
            option ->
                Words.shellQuoted(
                    (option.isMultiValue() ? "*" : "")
                        + option.longestName()
                        + "["
                        + Manual.summary(option.description())
                        + "]"
                        + (takesValue(option)
                            ? ":" + option.paramLabel() + ":" + (takesPath(option) ? "_files" : " ")
                            : "")))
        .collect(Collectors.joining(" "));
  }

  private static String zshArguments(CommandSpec command) {
    return switch (command.positionalParameters().stream()
        .map(ArgSpec::paramLabel)
        .findFirst()
        .orElse("")) {
      case "PATH" -> " '*:path:_files'";
      case "SHELL" -> " '1:shell:(" + words(CompletionCommand.SHELLS) + ")'";
      case "ACTION" -> " '1:action:(" + words(HooksCommand.ACTIONS) + ")'";
      case "COMMAND" -> " '*::command:_normal'";
      default -> "";
    };
  }

  private static String fishOption(OptionSpec option) {
    return "-l "
        + option.longestName().substring(2)
        + (takesPath(option) ? " -r" : takesValue(option) ? " -x" : "")
        + " -d "
        + fishQuoted(option.description());
  }

  private static String fishQuoted(String[] description) {
    return "'" + Manual.summary(description).replace("'", "\\'") + "'";
  }

  private static boolean takesValue(OptionSpec option) {
    return option.arity().min() > 0;
  }

  private static boolean takesPath(OptionSpec option) {
    return option.paramLabel().equals("PATH") || option.paramLabel().equals("DIR");
  }

  private static String words(List<String> words) {
    return String.join(" ", words);
  }
}
