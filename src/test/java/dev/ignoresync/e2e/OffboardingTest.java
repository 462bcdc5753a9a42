package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.KeyId;
import dev.ignoresync.keys.RepoKey;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.Fetched;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The leaver keeps the old MasterKey, every key that it ever unwrapped, and full AWS access. */
@ExtendWith(AwsEmulator.class)
class OffboardingTest {
  private AwsEndpoint aws;
  private Team team;
  private Shell member;
  private Credential old;
  private Backend backend;
  private String headKey;
  private ByteBuffer oldHead;
  private CloudKey keptCloudKey;
  private RepoKey keptRepoKey;

  @BeforeEach
  void theLeaverKeepsEverything(AwsEndpoint endpoint, @TempDir Path temp) {
    aws = endpoint;
    team = Team.onAws(temp, aws.url());
    member = team.first();
    member.write(".env", "A=old\n").run("push").ok();
    old = Credential.parse(team.credential());
    backend =
        new Backends(member.variables(), Optional.empty(), Optional.empty())
            .open(Environment.joining("leaver", old, Optional.empty()));
    headKey =
        backend.store().list("").stream()
            .filter(key -> key.endsWith("/head"))
            .findFirst()
            .orElseThrow();
    oldHead = read(headKey).data();
    keptCloudKey = cloudKeyOf(oldHead);
    keptRepoKey = repoKeyOf(oldHead, keptCloudKey).orElseThrow();
  }

  @Test
  void nothingThatTheLeaverHasOpensWhatIsPushedAfterwards() {
    List<String> before = backend.store().list(repository() + "/");
    assertThat(before).allMatch(this::opensWithTheKeptKey);
    member.run("rotate").ok();
    member.run("rewrap", "--all").ok();
    member.write(".env", "A=new\n").run("push").ok();

    assertThat(writtenSince(before)).hasSize(3).noneMatch(this::opensWithTheKeptKey);
    ByteBuffer newHead = read(headKey).data();
    assertThat(cloudKeyOf(newHead).secret()).isNotEqualTo(keptCloudKey.secret());
    assertThat(repoKeyOf(newHead, cloudKeyOf(newHead))).isEmpty();
    assertThat(repoKeyOf(newHead, keptCloudKey)).isEmpty();
    team.cloneOn("leaver")
        .with("IGNORESYNC_CREDENTIAL", team.credential())
        .run("pull")
        .fails(4, "does not have");
  }

  @Test
  void anOldHeadPutBackDrawsNoNewSecret() {
    String credential = member.run("rotate").ok().out();
    member.run("rewrap", "--all").ok();
    Shell onlyNew = team.cloneOn("new");
    onlyNew.answer(credential, "activate").ok();
    onlyNew.run("status").ok();
    Shell bothKeys = team.join("both");
    bothKeys.answer(credential, "activate").ok();
    assertThat(backend.store().replace(headKey, oldHead, read(headKey).version())).isPresent();
    List<String> before = backend.store().list(repository() + "/");
    aws.takeRequests();

    member.write("x.key", "new").run("push").fails(5, "rolled back");
    member.run("rewrap").fails(5, "rolled back");
    onlyNew.write("x.key", "new").run("push").fails(5, "rolled back");
    onlyNew.delete(".git/ignoresync").run("push").fails(4, "does not have");
    bothKeys.write("x.key", "new").run("push").fails(4, "rewrap");
    bothKeys.run("set", "new-pattern").fails(4, "rewrap");
    assertThat(aws.takeRequestNames()).noneMatch(name -> name.startsWith("PUT"));

    bothKeys.run("rewrap").ok();
    bothKeys.run("push").ok();
    assertThat(writtenSince(before)).hasSize(3).noneMatch(this::opensWithTheKeptKey);
  }

  @Test
  void anInterruptedRewrapLeavesEveryRepositoryReadableAndFinishesWhenRunAgain() {
    Shell second =
        team.join("second").with("GIT_CONFIG_PARAMETERS", "'ignoresync.identity=second'");
    second.write(".env", "B=1\n").run("set", ".env").ok();
    second.run("push").ok();
    second.answer(member.run("rotate").ok().out(), "activate").ok();
    aws.on(
        "PUT head",
        request -> {
          aws.on("PUT head", next -> AwsEndpoint.Answer.s3Error(503, "SlowDown"));
          return aws.forward(request);
        });
    member.run("rewrap", "--all").fails(6, "not every repository");
    aws.behave();
    member.delete(".env").run("pull").ok();
    second.delete(".env").run("pull").ok();

    assertThat(member.run("rewrap", "--all", "--json").ok().out())
        .containsOnlyOnce("\"rewrapped\"")
        .containsOnlyOnce("\"skipped\"");
    member.run("deactivate", old.key().id().toString()).ok();
  }

  @Test
  void aPushThatRacesARewrapIsNotLostAndNotWrittenUnderTheOldKey() {
    Shell other = team.join("other").write("x.key", "k");
    member.run("rotate").ok();
    aws.once(
        "PUT head",
        request -> {
          other.run("push").ok();
          return aws.forward(request);
        });
    member.run("rewrap").ok().prints("x.key");
    other.write("y.key", "k").run("push").fails(4, "activate");
  }

  private List<String> writtenSince(List<String> before) {
    return backend.store().list(repository() + "/").stream()
        .filter(key -> key.equals(headKey) || !before.contains(key))
        .toList();
  }

  private boolean opensWithTheKeptKey(String key) {
    Role role =
        key.contains("/packs/")
            ? Role.PACK
            : key.contains("/revisions/") ? Role.REVISION : Role.HEAD;
    Envelope envelope = Envelope.parse(read(key).data(), role, key);
    try {
      return envelope.open(key, keptRepoKey).hasRemaining();
    } catch (Failure e) {
      return false;
    }
  }

  private CloudKey cloudKeyOf(ByteBuffer head) {
    Decoder header = Envelope.parse(head, Role.HEAD, "head").header();
    KeyId.read(header);
    return backend
        .keyService()
        .orElseThrow()
        .unwrap(header.bytes(9999), repository())
        .orElseThrow();
  }

  private Optional<RepoKey> repoKeyOf(ByteBuffer head, CloudKey cloudKey) {
    Decoder header = Envelope.parse(head, Role.HEAD, "head").header();
    KeyId.read(header);
    header.bytes(9999);
    return old.key()
        .localKey()
        .with(cloudKey)
        .unwrap(header.fixed(Secret.WRAPPED_LENGTH), repository());
  }

  private RepositoryId repository() {
    return new RepositoryId(headKey.replace("/head", ""));
  }

  private Fetched.Found read(String key) {
    return (Fetched.Found) backend.store().get(key, null, 1 << 20);
  }
}
