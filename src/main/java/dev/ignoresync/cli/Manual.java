package dev.ignoresync.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What both {@code -h} and the manual pages say of the program as a whole. */
final class Manual {
  /** A heading, and terms with their meanings. */
  record Section(String heading, Map<String, String> terms) {}

  static final List<Section> SECTIONS =
      List.of(
          section(
              "Environment variables",
              "IGNORESYNC_CREDENTIAL",
              "CI mode: one Credential, or several with commas.",
              "IGNORESYNC_ENVIRONMENT",
              "As --environment.",
              "IGNORESYNC_HOME",
              "The State's folder (default: ~/.config/ignoresync).",
              "IGNORESYNC_KEYSTORE",
              "Where the State's key is kept: os or file.",
              "IGNORESYNC_JAVA_OPTS",
              "Options for the JVM, such as -Xmx128m.",
              "IGNORESYNC_SKIP",
              "1 makes the hooks do nothing.",
              "IGNORESYNC_TIMEOUT",
              "Seconds that S3 or KMS may be silent (default: 5).",
              "AWS_PROFILE",
              "As --profile, but keys in variables beat it.",
              "AWS_REGION",
              "The region for bootstrap.",
              "NO_COLOR",
              "No colour, even on a terminal."),
          section(
              "Git configuration",
              "ignoresync.environment",
              "As --environment.",
              "ignoresync.identity",
              "The repository's name, in place of its remote's.",
              "ignoresync.profile",
              "As --profile.",
              "ignoresync.remote",
              "As --remote.",
              "ignoresync.strict",
              "true makes a failed sync stop git push.",
              "ignoresync.timeout",
              "The seconds that a hook may take (default: 20)."),
          new Section("Exit status", ExitCodes.meanings()));

  private Manual() {}

  /** The sections, as the program's own help ends with them. */
  static String asText() {
    StringBuilder text = new StringBuilder();
    for (Section section : SECTIONS) {
      int width = section.terms().keySet().stream().mapToInt(String::length).max().orElse(0);
      text.append('\n').append(section.heading()).append(":\n");
      section
          .terms()
          .forEach(
              (term, meaning) ->
                  text.append("  ")
                      .append(term)
                      .append(" ".repeat(width - term.length() + 2))
                      .append(meaning)
                      .append('\n'));
    }
    return text.toString();
  }

  static List<CommandSpec> commandsOf(CommandSpec root) {
    return root.subcommands().values().stream().map(CommandLine::getCommandSpec).toList();
  }

  /** The first line of a description, without its full stop. */
  static String summary(String[] description) {
    return description[0].replaceFirst("\\.$", "");
  }

  private static Section section(String heading, String... termsAndMeanings) {
    Map<String, String> terms = new LinkedHashMap<>();
    for (int i = 0; i < termsAndMeanings.length; i += 2) {
      terms.put(termsAndMeanings[i], termsAndMeanings[i + 1]);
    }
    return new Section(heading, terms);
  }
}
