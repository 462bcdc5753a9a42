package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Pause;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Terminal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManualIT {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git ignoresync --help",
        "git help ignoresync",
        "man git-ignoresync",
        "man ignoresync"
      })
  void theUsualWaysOpenThePage(String command) {
    Programs.require("man");
    Shell home = Installation.on(Shell.machine(temp.resolve("home")));
    assertThat(home.exec("sh", "-c", command).ok().out())
        .contains(
            "GIT-IGNORESYNC(1)", "git-ignoresync-push(1)", "IGNORESYNC_CREDENTIAL", "EXIT STATUS");
  }

  @Test
  void thePowerShellScriptIsInPlaceWithTheCommandsAndTheirFlags() {
    assertThat(Installation.prefix().resolve("share/pwsh/completions/_git-ignoresync.ps1"))
        .content()
        .startsWith("Register-ArgumentCompleter")
        .containsPattern("'rewrap' = '.*--all")
        .containsPattern("'pull' = '.*--overwrite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bash | bash --noprofile --rcfile rc | . /usr/share/bash-completion/bash_completion; PS1='ready> '
          zsh  | zsh -d                       | fpath+=(~/share/zsh/site-functions); autoload compinit; compinit -u; PS1='ready> '
          fish | fish -C 'source rc'          | function fish_prompt; echo 'ready> '; end
          """)
  void tabCompletesCommandsAndFlagsWithoutStartingTheProgram(String name, String start, String rc) {
    Programs.require(name);
    Programs.assume(
        !name.equals("bash") || Files.exists(Path.of("/usr/share/bash-completion/bash_completion")),
        "bash-completion is not installed");
    Shell home =
        Shell.machine(temp.resolve("home"))
            .write("rc", rc + "\n")
            .write(".zshrc", rc + "\n")
            .write("a-file", "");
    home.exec("cp", "-R", Installation.prefix().resolve("share").toString(), "share").ok();
    for (String program : List.of("bin/git-ignoresync", "bin/ignoresync")) {
      home.write(program, "#!/bin/sh\necho \"$*\" >> ~/ran\n").chmod(program, "rwx------");
    }
    Shell shell =
        home.with("PATH", home.path("bin") + ":" + home.variables().get("PATH"))
            .with("XDG_DATA_DIRS", home.path("share") + ":/usr/share")
            .write("ran", "")
            .write(".local/share/fish/generated_completions/.keep", "");

    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("git ignoresync rewr\t--al\t", "rewrap --all");
    lines.put(
        "ignoresync --profile push pul\t--overw\t--js\t", "--profile push pull --overwrite --json");
    lines.put("git ignoresync push a-f\t", "push a-file");
    lines.put("ignoresync completion zs\t", "completion zsh");
    try (Terminal terminal = new Terminal(shell, start)) {
      terminal.await("ready>");
      List<String> expected = new ArrayList<>();
      lines.forEach(
          (keys, command) -> {
            expected.add(command);
            terminal.type(keys + "\r");
            Io.await(keys, () -> home.read("ran").lines().count() >= expected.size());
            assertThat(home.read("ran").lines()).isEqualTo(expected);
            Pause.of(Duration.ofMillis(300));
          });
    }
  }
}
