package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Runs action.yml's steps as a runner does: its inputs in variables, its script in bash. */
class ActionIT {
  @TempDir Path temp;

  @Test
  void installsMasksEachCredentialAndPullsTheNamedPaths() {
    Team team = Team.onFolder(temp);
    Shell first = team.first();
    String odd = ".env $(touch ran) *";
    first.write(".env", "A=1\n").write(odd, "B=2\n").write(".env.other", "C=3\n").run("push").ok();
    String old = team.credential().strip();
    String next = first.run("rotate").ok().out().strip();
    Shell runner = runner();
    runner.git("clone", "-q", first.git("remote", "get-url", "origin").strip(), "./-my app");

    Result job =
        run(
                runner,
                Map.of(
                    "credential", "\"" + old + "\",\r\n" + next,
                    "working-directory", "-my app",
                    "paths", ".env\r\n\n" + odd + "\n"))
            .ok();

    assertThat(runner.read("-my app/.env") + runner.read("-my app/" + odd)).isEqualTo("A=1\nB=2\n");
    assertThat(runner.path("-my app/.env.other")).doesNotExist();
    assertThat(runner.path("ran")).doesNotExist();
    String masks = "::add-mask::" + old + "\n::add-mask::" + next + "\n";
    assertThat(job.out()).startsWith(masks);
    assertThat(job.out().substring(masks.length()))
        .matches("(?s)::stop-commands::(\\p{XDigit}{32})\n.*\\.env.*\n::\\1::\n")
        .doesNotContain(old, next);
    assertThat(job.err()).doesNotContain(old, next, "PATH");
    assertThat(runner.path(".config/ignoresync/state")).doesNotExist();
    assertThat(Path.of(runner.read("path").strip(), "git-ignoresync")).isExecutable();
  }

  @Test
  void refusesAnEmptySecretAndAMissingFolderBeforeItInstalls() {
    Shell runner = runner();
    run(runner, Map.of("credential", " \n")).fails(4, "credential input is empty", "fork");
    run(runner, Map.of("credential", "a%0Ab", "working-directory", "nowhere"))
        .fails(2, "names no folder")
        .printsOnly("::add-mask::a%250Ab");
    assertThat(runner.path("temp/ignoresync")).doesNotExist();
  }

  private Shell runner() {
    Shell action = Installation.checkoutIn(temp.resolve("runner"));
    Shell runner = action.cd("..").write("temp/.keep", "");
    return runner
        .with("GITHUB_ACTION_PATH", action.directory().toString())
        .with("GITHUB_PATH", runner.path("path").toString())
        .with("RUNNER_TEMP", runner.path("temp").toString());
  }

  private static Result run(Shell runner, Map<String, String> given) {
    Object yaml = new Yaml().load(Io.get(() -> Files.readString(Path.of("action.yml"))));
    JsonObject action = new Gson().toJsonTree(yaml).getAsJsonObject();
    JsonArray steps = action.getAsJsonObject("runs").getAsJsonArray("steps");
    assertThat(steps).hasSize(1);
    JsonObject step = steps.get(0).getAsJsonObject();

    Shell shell = runner;
    for (Map.Entry<String, JsonElement> variable : step.getAsJsonObject("env").entrySet()) {
      String input = variable.getValue().getAsString().replaceAll("^\\$\\{\\{ inputs\\.| }}$", "");
      JsonObject declared = action.getAsJsonObject("inputs").getAsJsonObject(input);
      shell =
          shell.with(
              variable.getKey(),
              given.containsKey(input) ? given.get(input) : declared.get("default").getAsString());
    }
    String script = step.get("run").getAsString();
    assertThat(script).doesNotContain("${{");
    return shell.exec("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script);
  }
}
