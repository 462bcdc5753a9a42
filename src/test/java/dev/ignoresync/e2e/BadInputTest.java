package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mistake gets a message with the next step and its exit code, and changes nothing. */
class BadInputTest extends TwoMachines {
  @ParameterizedTest
  @ValueSource(strings = {"push", "pull", "status", "preview"})
  void withoutAWorkTreeARemoteOrAnEnvironment(String command) {
    Shell fresh = team.cloneOn("fresh");
    b.git("remote", "remove", "origin");
    changesNothing(
        () -> {
          a.cd("..").run(command).fails(2, "not inside a Git work tree");
          a.cd(".git").run(command).fails(2, "not inside a Git work tree");
          a.cd(team.remote().toString()).run(command).fails(2, "bare repository");
          b.run(command).fails(2, "no remote named 'origin'", "ignoresync.identity");
          fresh.run(command).fails(4, "not activated", "git ignoresync activate");
          a.run(command, "--environment", "work")
              .fails(4, "no Environment named 'work' (it has: default)");
          a.run(command, "--region", "eu-west-1").fails(2, "contradicts");
        });
  }

  @Test
  void withoutPatterns() {
    Shell other = team.join("c");
    other.git("remote", "set-url", "origin", "git@example.invalid:other.git");
    changesNothing(
        () -> {
          other
              .run("push")
              .fails(2, "no patterns are set for example.invalid/other", "git ignoresync set");
          other.run("pull").fails(2, "no patterns");
          other.run("status").ok().says("No patterns");
          other.run("preview").ok().says("No patterns");
          other.run("set", "[]").ok().says("no patterns");
        });
    a.run("set", "[]").ok().says("  .env\n");
    b.run("push").fails(2, "no patterns");
  }

  @Test
  void aMissingFolderIsUnreachableWhetherOrNotItsMountPointExists() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    a.write(".env", "A=2\n");
    changesNothing(() -> a.run("push").fails(6, "no such folder", "activate --folder"));
    Files.createDirectory(team.store());
    changesNothing(() -> a.run("set", "x").fails(6, "holds no Environment"));
  }

  @Test
  void mistypedCommandsAndOptions() {
    changesNothing(
        () -> {
          a.run("psuh").fails(2, "unknown command 'psuh'", "Did you mean 'push'?");
          a.run("help", "stats").fails(2, "Did you mean 'status'?");
          a.run("boot").fails(2, "Did you mean 'bootstrap'?");
          a.run("frobnicate").fails(2, "git ignoresync -h").neverShows("Did you mean");
          a.run("push", "--dryrun").fails(2, "Did you mean '--dry-run'?", "git ignoresync push -h");
          a.run("status", "extra").fails(2, "does not take the argument 'extra'");
          a.run("push", "--remote").fails(2, "--remote");
          a.run("set").fails(2, "at least one pattern");
          a.run("set", "--add", "--remove", "x").fails(2, "cannot go together");
          a.run("set", "--remove", "never-set").fails(2, "not one of the stored patterns");
          a.run("push", "../outside").fails(2, "outside the work tree");
          a.run("push", "@.gitignore").fails(2, "@.gitignore matches no");
          a.run("pull", ".evn").fails(2, ".evn matches no stored file");
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[**/.env*]",
        "[**/.env*,*.pem]",
        "'[**/.env*]'",
        "['.env']",
        "[\".env\"",
        "[\".env\",]",
        "[\".env\"] x",
        "[1]",
        "[null]",
        "[[\".env\"]]",
        "[\\\".env\\\"]",
        "[“.env”]",
        "{\"a\":1}",
        "[",
        "[*.[ch]]"
      })
  void malformedJson(String argument) {
    changesNothing(
        () -> a.run("set", argument).fails(2, "not a JSON list of strings", "every shell"));
  }

  @Test
  void aListThatAShellSplitIsRefusedOrReadWhole() {
    changesNothing(() -> a.run("set", "'[.env,", "*.pem]'").fails(2, "Windows shells remove"));
    assertPatterns(a.run("set", "--json", "'[\".env\",", "\"*.pem\"]'"), ".env", "*.pem");
    assertPatterns(a.run("set", "--json", "\uFEFF [ \" *.key \" ]\r\n"), "*.key");
    assertPatterns(a.run("set", "--json", "[Ss]ecrets/", "*.[ch]"), "[Ss]ecrets/", "*.[ch]");
    assertPatterns(a.run("set", "--add", "--json", "[\"x\"]"), "[Ss]ecrets/", "*.[ch]", "x");
  }

  @Test
  void aCredentialGivenInTheWrongPlaceIsNeverEchoed() {
    String secret = team.credential().substring(20);
    changesNothing(
        () -> {
          a.run("activate", team.credential()).fails(2, "takes no argument").neverShows(secret);
          a.run(team.credential(), "--json").fails(2).neverShows(secret);
          a.run("push", team.credential(), "--verbose").exits(2).neverShows(secret);
        });
  }

  private static void assertPatterns(Result result, String... expected) {
    assertThat(result.ok().json().getAsJsonArray("patterns"))
        .map(JsonElement::getAsString)
        .containsExactly(expected);
  }

  private void changesNothing(Runnable mistakes) {
    Map<Path, Digest> before = Io.snapshot(temp);
    mistakes.run();
    assertThat(Io.snapshot(temp)).isEqualTo(before);
  }
}
