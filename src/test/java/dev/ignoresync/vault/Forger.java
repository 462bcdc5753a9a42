package dev.ignoresync.vault;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.keys.Role;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A member who has the right keys, and writes what no honest program would. */
final class Forger {
  private final Vault vault;
  private final Head honest;
  private final SortedMap<RepoPath, Entry> entries = new TreeMap<>();
  private final Map<Digest, RandomId> packs = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private Patterns patterns = new Patterns(List.of("*"));

  Forger(Team team) {
    Shell member = team.first();
    Environment environment = member.stateFile().load().require("default");
    vault =
        new Vault(
            new Backends(member.variables(), Optional.empty(), Optional.empty()).open(environment),
            environment.keys(),
            new RepositoryId(team.head().getParent().getFileName().toString()));
    honest = vault.head().fetch(null).orElseThrow().head();
  }

  /** Forgets all that was planned. */
  Forger afresh() {
    entries.clear();
    spellings.clear();
    return this;
  }

  Forger patterns(String... lines) {
    patterns = new Patterns(List.of(lines));
    return this;
  }

  Forger file(String path, String text) {
    return file(path, text, 0600, text.length());
  }

  Forger file(String path, String text, int mode, long size) {
    byte[] data = text.getBytes(UTF_8);
    Digest piece = Digest.of(data);
    if (!packs.containsKey(piece)) {
      PackWriter pack =
          PackWriter.plan(List.of(new PieceSource(piece, data.length, out -> out.write(data))))
              .get(0);
      vault.putPack(honest, pack);
      packs.put(piece, pack.id());
    }
    Content content = new Content(size, Collections.nCopies(Content.pieceCount(size), piece));
    entries.put(standIn(path), new Entry.Stored(new FileVersion(mode, content), next(), next()));
    return this;
  }

  Forger removed(String path) {
    entries.put(standIn(path), new Entry.Removed(next()));
    return this;
  }

  /** Says that the piece {@code text} is in a pack with this payload. */
  Forger pack(String text, byte[] payload) {
    RandomId id = RandomId.next();
    String key = vault.packKey(id);
    vault.store().create(key, seal(Role.PACK, key, new Encoder().number(0), payload));
    packs.put(Digest.of(text.getBytes(UTF_8)), id);
    return this;
  }

  /** Stores the planned files as the revision after the honest one. */
  void publish() {
    History.Item item = History.Item.now(next(), new Author("Forger", "nowhere"));
    Head head = honest.plus(item, new Revision(next(), patterns, new Manifest(entries, packs)));
    vault.putRevision(head);
    Encoder header = new Encoder();
    head.keys().write(header);
    Encoder payload = new Encoder();
    head.writeSealedPart(payload);
    String bytes = new String(payload.toArray(), ISO_8859_1);
    for (Map.Entry<String, String> spelling : spellings.entrySet()) {
      assertThat(bytes).contains(spelling.getKey());
      bytes = bytes.replace(spelling.getKey(), spelling.getValue());
    }
    vault.store().delete(vault.head().key());
    vault
        .store()
        .create(
            vault.head().key(),
            seal(Role.HEAD, vault.head().key(), header, bytes.getBytes(ISO_8859_1)));
  }

  /** A path that the model refuses is encoded under a safe name, and put in afterwards. */
  private RepoPath standIn(String path) {
    return RepoPath.parse(path)
        .orElseGet(
            () -> {
              String safe = RandomId.next().toString();
              spellings.put(encoded(safe), encoded(path));
              return new RepoPath(safe);
            });
  }

  private static String encoded(String text) {
    return new String(new Encoder().text(text).toArray(), ISO_8859_1);
  }

  private ByteBuffer seal(Role role, String key, Encoder header, byte[] payload) {
    return Envelope.seal(role, key, header.toBytes(), vault.keys().current(honest.keys()), payload);
  }

  private long next() {
    return honest.newest().number() + 1;
  }
}
