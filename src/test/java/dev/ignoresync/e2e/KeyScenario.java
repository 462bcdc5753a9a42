package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.disk.Durable;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.List;

/** A command that makes a MasterKey and prints its Credential. */
final class KeyScenario extends Scenario {
  KeyScenario(Path root, Team team, Shell here, String... command) {
    super(root, team, here, command);
  }

  @Override
  void noteStart() {
    assertThat(keyIds()).hasSize(rotates() ? 1 : 0);
  }

  @Override
  void noteEnd() {
    assertThat(keyIds()).hasSize(rotates() ? 2 : 1);
  }

  @Override
  void assertRecovers(Result result, boolean statusFirst) {
    boolean finished = keyIds().size() == (rotates() ? 2 : 1);
    assertThat(finished || result.code() != 0).as("a success has made the key active").isTrue();
    if (rotates() && statusFirst) {
      assertThat(here.states()).containsEntry(".env", "in-sync");
    }
    String credential = finished ? result.out() : here.run(command()).ok().out();
    assertThat(result.out()).as("a Credential that was shown stays good").isIn("", credential);
    assertThat(keyIds()).hasSize(rotates() ? 2 : 1);

    Shell other = team.first();
    other.answer(credential, "activate").ok();
    assertThat(other.keyIds()).isEqualTo(keyIds());
    (rotates() ? here.run("rewrap") : here.run("set", "*.key")).ok();
    here.write("new.key", PLAIN).run("push").ok();
    other.run("pull").ok();
    assertThat(other.read("new.key")).isEqualTo(PLAIN);
    assertThat(Io.filesIn(here.home().resolve(".config")))
        .as("copies of the State")
        .noneMatch(file -> file.getFileName().toString().startsWith(Durable.TEMP_PREFIX));
  }

  private boolean rotates() {
    return command()[0].equals("rotate");
  }

  private List<String> keyIds() {
    return here.stateFile().load().find("default").isPresent() ? here.keyIds() : List.of();
  }
}
