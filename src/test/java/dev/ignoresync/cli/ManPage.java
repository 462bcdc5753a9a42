package dev.ignoresync.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Sets one command's definition, the source of its {@code -h}, as a manual page. */
final class ManPage {
  /** Fixed, so that a page changes only when its words do. */
  private static final String DATE = "2026-12-21";

  private final CommandSpec command;
  private final StringBuilder page = new StringBuilder();

  ManPage(CommandSpec command) {
    this.command = command;
  }

  String name() {
    return command.parent() == null ? "git-ignoresync" : "git-ignoresync-" + command.name();
  }

  String render() {
    page.append(
        ".\\\" Made from the command's definition. See docs/development.md.\n.TH "
            + name().toUpperCase(Locale.ROOT)
            + " 1 "
            + DATE
            + " ignoresync \"Git Manual\"\n");
    heading("Name");
    text(name() + " - " + Manual.summary(command.usageMessage().description()));
    heading("Synopsis");
    verbatim(List.of(command.commandLine().getHelp().synopsis(0).strip().replaceAll("\\s+", " ")));
    heading("Description");
    Arrays.stream(command.usageMessage().description()).forEach(this::text);
    if (command.parent() == null) {
      heading("Commands");
      Manual.commandsOf(command)
          .forEach(
              sub -> term(new ManPage(sub).name() + "(1)", sub.usageMessage().description()[0]));
    }
    heading("Options");
    command
        .positionalParameters()
        .forEach(argument -> term(argument.paramLabel(), argument.description()));
    command.options().stream()
        .sorted(
            Comparator.comparing(ArgSpec::inherited)
                .thenComparing(option -> ((OptionSpec) option).longestName()))
        .map(OptionSpec.class::cast)
        .forEach(
            option ->
                term(
                    String.join(", ", option.names())
                        + (option.arity().min() > 0 ? " " + option.paramLabel() : ""),
                    option.description()));
    heading("Examples");
    verbatim(
        Arrays.stream(command.usageMessage().footer())
            .filter(line -> line.startsWith("  "))
            .map(String::strip)
            .toList());
    for (Manual.Section section : Manual.SECTIONS) {
      heading(section.heading());
      section.terms().forEach(this::term);
    }
    heading("See also");
    text(command.parent() == null ? "git(1), gitignore(5)" : "git-ignoresync(1)");
    return page.toString();
  }

  private void heading(String heading) {
    page.append(".SH " + heading.toUpperCase(Locale.ROOT) + "\n");
  }

  private void term(String term, String... meaning) {
    page.append(".TP\n\\fB" + escape(term) + "\\fR\n");
    Arrays.stream(meaning).forEach(this::text);
  }

  private void verbatim(List<String> lines) {
    assertThat(lines).as("the lines of a section of " + name()).isNotEmpty();
    page.append(".nf\n");
    lines.forEach(line -> page.append(escape(line)).append('\n'));
    page.append(".fi\n");
  }

  /** A line for each sentence, and none much over 60 characters, as mandoc likes it. */
  private void text(String text) {
    for (String sentence : text.split("(?<=\\.) (?=[A-Z])", -1)) {
      sentence
          .replaceAll("(.{45,}?) ", "$1\n")
          .lines()
          .forEach(line -> page.append(escape(line)).append('\n'));
    }
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("~", "\\(ti")
        .replaceFirst("^\\.", "\\\\&.");
  }
}
