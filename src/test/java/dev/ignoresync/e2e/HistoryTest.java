package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Shell;
import org.junit.jupiter.api.Test;

class HistoryTest extends TwoMachines {
  @Test
  void logSaysWhoChangedWhatNewestFirst() {
    b.write(".env", "A=2\n").write("x.key", "k").run("push").ok();
    b.delete("x.key").run("push", "--prune", "--yes").ok();
    a.run("set", "*.key").ok();

    assertThat(
            a.run("log")
                .ok()
                .out()
                .replaceAll(
                    "  \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d \\S+  (User .) on \\S+", " $1"))
        .isEqualTo(
            """
            revision 5 User a
              patterns '*.key'
              dropped  .env
            revision 4 User b
              removed  x.key
            revision 3 User b
              changed  .env
              added    x.key
            revision 2 User a
              added    .env
            revision 1 User a
              patterns '**/.env*' '*.key' '*.bin' secrets/ '!node_modules/'
            """);
    assertThat(a.run("log", "--json", "x.key").ok().json().getAsJsonArray("revisions"))
        .map(revision -> revision.getAsJsonObject().get("revision").getAsInt())
        .containsExactly(4, 3);
    a.run("log", "x.kye").fails(2, "Did you mean x.key?");
  }

  @Test
  void aBadPushIsUndoneByRestoringAndPushingByNameEvenWithoutAPull() {
    a.write(".env", "A=bad\n").run("push").ok();
    b.run("restore", "--revision", "2")
        .ok()
        .printsOnly("restore .env (held)")
        .says("git ignoresync push PATH");
    b.run("pull").ok();
    b.run("push").ok().printsOnly();
    b.run("push", ".env").ok();
    a.run("pull").ok();
    assertThat(a.read(".env")).isEqualTo("A=1\n");
  }

  @Test
  void aRemovedFileComesBackFromBeforeARewrap() {
    a.delete(".env").run("push", "--prune", "--yes").ok();
    String credential = a.run("rotate").ok().out();
    a.run("rewrap").ok();
    Shell c = team.cloneOn("c");
    c.answer(credential, "activate").ok();
    c.run("restore", "--revision", "3", ".env").fails(2, "matches no file of revision 3");
    c.run("restore", "--revision", "2", ".env").ok();
    assertThat(c.read(".env") + c.mode(".env")).isEqualTo("A=1\nrw-------");
    c.run("push", ".env").ok().printsOnly("upload .env");
  }

  @Test
  void restoreBacksUpWhatItReplacesAndRefusesMistakes() {
    b.write(".env", "A=mine\n").run("restore").fails(2, "needs --revision");
    b.run("restore", "--revision", "0").fails(2, "revisions 1 to 2");
    b.run("restore", "--revision", "2", ".evn").fails(2, "Did you mean .env?");
    b.run("restore", "--revision", "2").ok().printsOnly("restore .env");
    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=mine\n");
  }
}
