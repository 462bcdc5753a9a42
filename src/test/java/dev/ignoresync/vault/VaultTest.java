package dev.ignoresync.vault;

import static dev.ignoresync.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.folder.FolderStore;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.MasterKeys;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.store.Backend;
import dev.ignoresync.testing.Failures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VaultTest {
  private static final Identity IDENTITY = new Identity("example.invalid/repo");
  private static final Patterns PATTERNS = new Patterns(List.of("*"));

  private final MasterKeys keys =
      new MasterKeys(SecretId.generate(), List.of(MasterKey.generate(1)));
  @TempDir Path folder;
  private Backend backend;
  private Snapshot first;

  @BeforeEach
  void create() {
    backend = new Backend(new FolderStore(folder), Optional.empty());
    new EnvironmentObject(backend, keys.secretId()).create(keys.active());
    first = publisher(keys).create(PATTERNS).current().orElseThrow();
  }

  @Test
  void everyRevisionStaysReadableFromItsOwnObject() {
    Snapshot second = append(publisher(keys), first, "one").current().orElseThrow();
    append(publisher(keys), second, "two");
    Head head = vault(keys).head().fetch(null).orElseThrow().head();
    assertThat(head.history().items())
        .map(item -> vault(keys).revision(head, item))
        .containsExactly(first.head().newest(), second.head().newest(), head.newest());
    assertThat(head.history().newest().author()).isEqualTo(new Author("someone", "somewhere"));
  }

  @Test
  void aLostRaceReusesItsPacksUnlessTheEpochHasMoved() {
    Publisher slow = publisher(keys);
    append(publisher(keys), first, "rival");
    Snapshot rivals = append(slow, first, "mine").current().orElseThrow();
    append(publisher(keys), rivals, "rival again");
    Publisher.Outcome lostAgain = append(slow, rivals, "mine");
    assertThat(lostAgain.landed()).isFalse();
    assertThat(packs()).isEqualTo(3);

    Snapshot current = lostAgain.current().orElseThrow();
    Snapshot newEpoch =
        vault(keys).head().put(withEpoch(current.head(), 1), current.version()).orElseThrow();
    assertThat(append(slow, newEpoch, "mine").landed()).isTrue();
    assertThat(packs()).isEqualTo(4);
  }

  @Test
  void readsWithAnyKeyButWritesOnlyUnderTheActiveOne() {
    MasterKeys rotated = keys.plus(MasterKey.generate(2));
    assertThat(vault(rotated).head().fetch(null)).hasValue(first);
    assertFails(
        Failure.Kind.ACCESS,
        "still under key",
        () -> append(publisher(rotated), first, "new secret"));
    assertThat(packs()).isZero();
  }

  @Test
  void namesTheKeyThatAMachineLacks() {
    MasterKeys other = new MasterKeys(keys.secretId(), List.of(MasterKey.generate(2)));
    assertFails(
        Failure.Kind.ACCESS, keys.active().id().toString(), () -> vault(other).head().fetch(null));
    assertFails(
        Failure.Kind.ACCESS, keys.active().id().toString(), () -> vault(other).head().fetch(first));
  }

  @Test
  void anEarlierEpochOrKeyIsARollback() {
    Head head = first.head();
    assertThat(withEpoch(head, 1).regressionFrom(head)).isEmpty();
    assertThat(head.regressionFrom(withEpoch(head, 1))).isPresent();
    WrappedKeys newer = new WrappedKeys(MasterKey.generate(2).id(), Bytes.EMPTY, Bytes.EMPTY);
    assertThat(
            head.regressionFrom(
                new Head(
                    newer, IDENTITY, RandomId.next(), 0, head.history(), List.of(), head.newest())))
        .get()
        .asString()
        .contains("older than key");
  }

  private static Head withEpoch(Head head, long epoch) {
    return new Head(
        head.keys(),
        head.identity(),
        head.lineage(),
        epoch,
        head.history(),
        head.earlierKeys(),
        head.newest());
  }

  private static Publisher.Outcome append(Publisher publisher, Snapshot parent, String content) {
    byte[] data = content.getBytes(UTF_8);
    Entry entry =
        Entry.Stored.after(
            null,
            new FileVersion(0600, new Content(data.length, List.of(Digest.of(data)))),
            parent.head().newest().number() + 1);
    return publisher.append(
        parent,
        PATTERNS,
        new TreeMap<>(Map.of(new RepoPath("file"), entry)),
        List.of(new PieceSource(Digest.of(data), data.length, out -> out.write(data))));
  }

  private long packs() {
    return backend.store().list("").stream().filter(key -> key.contains("/packs/")).count();
  }

  private Vault vault(MasterKeys masterKeys) {
    return new Vault(backend, masterKeys, masterKeys.secretId().repositoryId(IDENTITY));
  }

  private Publisher publisher(MasterKeys masterKeys) {
    return new Publisher(
        vault(masterKeys), IDENTITY, new Author("someone", "somewhere"), Failures.UNOBSERVED);
  }
}
