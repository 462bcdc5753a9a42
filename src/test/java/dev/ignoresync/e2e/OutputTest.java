package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutputTest extends TwoMachines {
  @Test
  void statusSaysWhatPushAndPullWouldDo() {
    Stream.of("both", "behind", "deleted", "edited", "removed")
        .forEach(name -> a.write(name + ".key", name));
    a.run("push").ok();
    b.run("pull").ok();
    a.write("both.key", "a")
        .write("behind.key", "a")
        .write("missing.key", "a")
        .delete("removed.key")
        .run("push", "--prune", "-y")
        .ok();
    b.write("both.key", "b")
        .write("edited.key", "b")
        .write("new.key", "b")
        .delete("deleted.key")
        .link("link.key", temp);

    assertThat(b.run("status").ok().out())
        .endsWith(
            """
            , revision 4

            Conflicts (decide with "git ignoresync pull"):
              conflict: both.key (changed both here and in the store; keys and certificates are never merged)

            To push (use "git ignoresync push"):
              edited:   edited.key
              new:      new.key

            To pull (use "git ignoresync pull"):
              newer:    behind.key
              deleted:  deleted.key (pull brings it back; push --prune removes it for everyone)
              missing:  missing.key
              removed:  removed.key (pull deletes it here)

            Skipped:
              link.key (it is a symbolic link)

            In sync:
              .env
            """);
    assertThat(b.run("--json", "status").out())
        .contains(
            "{\"path\":\"both.key\",\"state\":\"conflict\",\"push\":\"refuse\",\"pull\":\"ask\",\"skipReason\":null,\"held\":false}",
            "{\"path\":\"link.key\",\"state\":\"skipped\",\"push\":\"skip\",\"pull\":\"skip\",\"skipReason\":\"link\",\"held\":false}");
  }

  @Test
  void offlineStatusShowsTheLocalHalf() throws IOException {
    Files.move(team.store(), temp.resolve("away"));
    b.write(".env", "A=2\n").run("status").fails(6, "unreachable").prints("edited: .env");
    assertThat(b.run("status", "--json").exits(6).json().get("offline").getAsBoolean()).isTrue();
  }

  @Test
  void jsonIsOneDocumentForResultsAndForErrors() {
    a.write(".env", "A=2\n")
        .run("push", "--json")
        .ok()
        .printsOnly(
            "{\"revision\":3,\"dryRun\":false,\"backup\":null,\"files\":[{\"path\":\".env\",\"action\":\"upload\",\"state\":\"edited\",\"skipReason\":null,\"message\":null}]}");
    assertThat(b.write(".env", "A=3\n").run("pull", "--json").fails(3).files("action"))
        .isEqualTo(Map.of(".env", "conflict"));
    a.run("set", "--json", "*.key")
        .ok()
        .printsOnly(
            "{\"revision\":4,\"changed\":true,\"patterns\":[\"*.key\"],\"dropped\":[\".env\"]}");
    for (String[] args :
        List.of(new String[] {"push", "--json", "nothing"}, new String[] {"psuh", "--json"})) {
      JsonObject error = a.run(args).fails(2).json().getAsJsonObject("error");
      assertThat(error.keySet()).containsExactly("kind", "message", "hint", "exitCode");
      assertThat(error.get("kind").getAsString()).isEqualTo("usage");
    }
  }

  @Test
  void quietPrintsNothingOnSuccessAndVerboseAddsAStackTrace() {
    Result quiet = a.write(".env", "A=2\n").run("-q", "push").ok();
    assertThat(quiet.out() + quiet.err()).isEmpty();
    a.run("push", "nothing", "--verbose").exits(2).says("at dev.ignoresync.");
  }

  @Test
  void controlCharactersInNamesStayText() {
    String name = "x\033[2J\n\u009b\u202e.key";
    a.write(name, "k").run("push").ok().printsOnly("upload x\\x1b[2J\\n\\x9b\\u202e.key");
    for (String command : List.of("status", "preview", "pull")) {
      b.run(command).ok().neverShows("\033", "\u009b", "\u202e");
    }
    assertThat(b.run("preview", "--json").neverShows("\033", "\u009b", "\u202e").files("size"))
        .containsKey(name);
  }

  @Test
  void helpAndVersionNeedNoRepositoryOrEnvironment() {
    Shell fresh = team.machine("fresh");
    assertThat(fresh.run("--version").ok().out()).matches("git-ignoresync \\d+\\.\\d+\\.\\d+\n");
    assertThat(fresh.run("push", "-h").ok().out())
        .contains("--prune")
        .isEqualTo(fresh.run("help", "push").out());
    assertThat(fresh.run().exits(2).err())
        .contains("bootstrap")
        .isEqualTo(fresh.run("-h").ok().out());
  }
}
