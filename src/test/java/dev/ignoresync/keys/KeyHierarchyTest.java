package dev.ignoresync.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Identity;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyHierarchyTest {
  private final RepositoryId repository = new RepositoryId("0a");
  private final MasterKey master = MasterKey.generate(1);
  private final CloudKey cloud = new CloudKey(Secret.random(), Bytes.EMPTY);
  private final RepoKey repoKey = RepoKey.generate();
  private final Bytes wrapped = master.localKey().with(cloud).wrap(repoKey, repository);

  @Test
  void aRepoKeyTakesTheMasterKeyTheCloudKeyAndItsRepository() {
    assertThat(master.localKey().with(cloud).unwrap(wrapped, repository)).hasValue(repoKey);
    assertThat(MasterKey.generate(1).localKey().with(cloud).unwrap(wrapped, repository)).isEmpty();
    assertThat(
            master
                .localKey()
                .with(new CloudKey(Secret.random(), Bytes.EMPTY))
                .unwrap(wrapped, repository))
        .isEmpty();
    assertThat(master.localKey().with(cloud).unwrap(wrapped, new RepositoryId("0b"))).isEmpty();
  }

  /** Worked out with Python's hmac module from RFC 5869. Stored data depends on each value. */
  @Test
  void derivationsNeverChange() {
    Secret zeros = Secret.of(new byte[32]);
    byte[] ones = new byte[32];
    Arrays.fill(ones, (byte) 1);
    assertThat(new MasterKey(1, zeros).id()).hasToString("449e7a5358ff5057");
    assertThat(new SecretId(zeros).publicName()).isEqualTo("ignoresync-27a1b952cfe5c056a727ef59");
    assertThat(new SecretId(zeros).repositoryId(new Identity("github.com/owner/repo")))
        .hasToString("1a3fad5eb8bc6fcca3aab489d473f22a");
    WrapKey wrapKey =
        new MasterKey(1, zeros).localKey().with(new CloudKey(Secret.of(ones), Bytes.EMPTY));
    assertThat(Bytes.of(wrapKey.secret().reveal()))
        .hasToString("d3cc13bd307227c73debca02d6138d7f30e2420898ffc7033b47b7fa2446b49a");
  }

  @Test
  void theNewestGenerationIsActiveAndTheIdBreaksATie() {
    MasterKey one = MasterKey.generate(2);
    MasterKey other = MasterKey.generate(2);
    MasterKey higher = one.id().toString().compareTo(other.id().toString()) > 0 ? one : other;
    assertThat(new MasterKeys(SecretId.generate(), List.of(one, other, master)).active())
        .isEqualTo(higher);
    assertThat(new MasterKeys(SecretId.generate(), List.of(master, other, one)).active())
        .isEqualTo(higher);
  }

  @Test
  void keysDoNotPrint() {
    assertThat(master).hasToString("MasterKey[generation=1, secret=(secret)]");
  }
}
