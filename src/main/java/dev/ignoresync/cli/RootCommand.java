package dev.ignoresync.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, before or after its name. */
@Command(
    name = "git ignoresync",
    synopsisSubcommandLabel = "COMMAND",
    customSynopsis = "git ignoresync [OPTIONS] COMMAND [ARGUMENTS]",
    description = "Keeps the files that Git ignores in step across machines, end-to-end encrypted.",
    commandListHeading = "%nCommands:%n",
    optionListHeading = "%nOptions:%n",
    footer = {
      "",
      "Examples:",
      "  git ignoresync bootstrap",
      "  git ignoresync set '**/.env*'",
      "  git ignoresync push"
    })
final class RootCommand {
  @Option(
      names = "--environment",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "This machine's name for the Environment (default: default).")
  @Nullable String environment;

  @Option(
      names = "--remote",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "The remote that gives the repository's identity (default: origin).")
  @Nullable String remote;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "The AWS profile.")
  @Nullable String profile;

  @Option(
      names = "--region",
      paramLabel = "REGION",
      scope = ScopeType.INHERIT,
      description = "The AWS region, for bootstrap.")
  @Nullable String region;

  @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      scope = ScopeType.INHERIT,
      description = "Print only data, prompts, warnings and errors.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Print details, and stack traces on errors.")
  boolean verbose;

  @Option(
      names = "--version",
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Print the version.")
  boolean version;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Print this help.")
  boolean help;

  /** Whether the command is {@code run}, whose own failures must not look like its child's. */
  boolean lending;
}
