package dev.ignoresync.cli;

import dev.ignoresync.model.Failure;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    abbreviateSynopsis = true,
    description = {
      "Print a shell's completion script.",
      "The installer already puts those for bash, zsh and fish in place. Completing starts no Java."
    },
    footer = {
      "",
      "Examples:",
      "  source <(git ignoresync completion bash)",
      "  git ignoresync completion pwsh | Out-String | Invoke-Expression"
    })
final class CompletionCommand {
  static final List<String> SHELLS = List.of("bash", "zsh", "fish", "pwsh");

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash, zsh, fish or pwsh.")
  String shell = "";

  String script() {
    CompletionScripts scripts = new CompletionScripts(spec.root());
    return switch (shell) {
      case "bash" -> scripts.bash();
      case "zsh" -> scripts.zsh();
      case "fish" -> scripts.fish();
      case "pwsh" -> scripts.pwsh();
      default ->
          throw Failure.usage(
              shell.isEmpty()
                  ? "completion needs a shell's name"
                  : "there is no completion for '" + shell + "'",
              "Choose bash, zsh, fish or pwsh.");
    };
  }
}
