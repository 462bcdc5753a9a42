package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Revision;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Failures;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import dev.ignoresync.vault.Publisher;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.Vault;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(AwsEmulator.class)
class AwsHistoryTest {
  @TempDir Path temp;
  private AwsEndpoint aws;
  private Team team;
  private Shell a;
  private Shell b;

  @BeforeEach
  void twoRevisionsThatShareAPack(AwsEndpoint endpoint) {
    aws = endpoint;
    team = Team.onAws(temp, aws.url());
    a = team.first();
    b = team.join("b");
    a.write(".env", "A=1\n").write("stays.key", "stays").run("push").ok();
    a.write(".env", "A=2\n").run("push").ok();
  }

  @Test
  void aPushWhosePacksAGcDeletedUploadsThemAfresh() {
    aws.once(
        "PUT head",
        request -> {
          a.run("gc").ok().says("deleted 2 objects");
          return aws.forward(request);
        });
    b.write("b.key", "b").run("push").ok();
    a.run("pull").ok().printsOnly("write b.key");
  }

  @Test
  void aPullWhosePackAGcRewroteStartsOver() {
    aws.once(
        "GET pack",
        request -> {
          a.run("gc", "--keep", "1").ok().says("rewrote 1 pack", "30 days");
          return aws.forward(request);
        });
    b.run("pull", "stays.key").ok();
    assertThat(b.read("stays.key")).isEqualTo("stays");
  }

  @Test
  void aGcThatLosesToAPushKeepsWhatThatPushed() {
    aws.once(
        "PUT head",
        request -> {
          b.write("b.key", "b").run("push").ok();
          return aws.forward(request);
        });
    a.run("gc", "--keep", "1").ok().says("only revision 4");
    assertThat(a.run("check", "--deep").ok().out()).doesNotContain("nothing refers");
    a.run("pull").ok().printsOnly("write b.key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUT pack", "PUT revision", "PUT head", "DELETE pack"})
  void anInterruptedGcLeavesAllReadableAndFinishesWhenRunAgain(String step) {
    aws.on(step, request -> AwsEndpoint.Answer.s3Error(503, "SlowDown"));
    a.run("gc", "--keep", "1").fails(6);
    b.run("pull").ok().says("Pulled 2 changes");
    aws.behave();
    a.run("gc", "--keep", "1").ok();
    assertThat(a.run("check", "--deep").ok().out()).contains("4 objects verified\n");
  }

  @Test
  void aThousandRevisionsCostNoFurtherRequestAndLeaveTheHeadSmall() {
    b.run("pull").ok();
    List<String> early = requestsToSync("A=3\n");

    Environment environment = a.stateFile().load().require("default");
    Backend backend =
        new Backends(a.variables(), Optional.empty(), Optional.empty()).open(environment);
    Identity identity = Identity.ofRemote(team.remote().toString(), temp).orElseThrow();
    RepositoryId id = environment.secretId().repositoryId(identity);
    Vault vault = new Vault(backend, environment.keys(), id);
    Snapshot snapshot = vault.head().fetch(null).orElseThrow();
    for (int i = 0; i < 1000; i++) {
      Revision newest = snapshot.head().newest();
      Publisher publisher =
          new Publisher(
              vault,
              identity,
              new Author(
                  "A rather long name of an author, number " + i,
                  "a-runner-with-its-own-host-name-" + i),
              Failures.UNOBSERVED);
      snapshot =
          publisher
              .append(snapshot, newest.patterns(), newest.manifest().entries(), List.of())
              .current()
              .orElseThrow();
    }

    assertThat(requestsToSync("A=4\n")).containsExactlyInAnyOrderElementsOf(early);
    assertThat(
            ((Fetched.Found) backend.store().get(id + "/head", null, 1 << 20)).data().remaining())
        .isLessThan(256 << 10);
  }

  private List<String> requestsToSync(String text) {
    aws.takeRequests();
    a.write(".env", text).run("push").ok();
    b.run("pull").ok().printsOnly("update .env");
    return aws.takeRequestNames();
  }
}
