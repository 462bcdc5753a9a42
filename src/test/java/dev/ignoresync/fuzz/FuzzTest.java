package dev.ignoresync.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.keys.SecretId;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Content;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Entry;
import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Revision;
import dev.ignoresync.store.Version;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.History;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.WrappedKeys;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Jazzer mutates good inputs in a small heap. Any exception but our own, or a hang, is a finding.
 */
class FuzzTest {
  @TempDir Path temp;

  @Test
  void eachParserGivesAValueOrOurOwnError() {
    Shell shell = Shell.machine(temp.resolve("home"));
    for (Parser parser : Parser.values()) {
      for (byte[] input : goodInputs(parser)) {
        parser.parse(input);
        byte[] chooser = {(byte) List.of(Parser.values()).indexOf(parser)};
        shell.write(
            "corpus/" + parser + Digest.of(input),
            new Encoder().fixed(chooser).fixed(input).toArray());
      }
    }
    Result result =
        shell.exec(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx96m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=" + Effort.times(1, 4),
            "-cp",
            classPath(),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + FuzzTarget.class.getName(),
            "--instrumentation_includes=dev.ignoresync.**",
            "--custom_hook_includes=dev.ignoresync.**",
            "-seed=" + Effort.seed(),
            "-runs=" + Effort.times(30_000, 300_000),
            "-max_len=8192",
            "-timeout=60",
            // The heap is the bound. Linux counts this test's own memory into a child's peak.
            "-rss_limit_mb=0",
            "-verbosity=0",
            "corpus");

    assertThat(result.code()).as("seed %d: %s", Effort.seed(), result).isZero();
    System.out.print(result.out());
    for (Parser parser : Parser.values()) {
      assertThat(result.out()).containsPattern(parser + ": [1-9]\\d* values, [1-9]\\d* refusals");
    }
  }

  /** Jazzer reads every class that it is given, so it gets only what the parsers use. */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(
            entry -> entry.matches(".*(classes|(jazzer|jgit|tink|commons-codec|slf4j)[^/\\\\]*)"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static List<byte[]> goodInputs(Parser parser) {
    List<Location> locations =
        List.of(
            new Location.Aws("aws", "us-east-1", "123456789012"),
            new Location.Folder("/mnt/team"),
            new Location.Compatible("https://example.invalid", "bucket", "auto"));
    Secret secret = Parser.KEY.secret();
    MasterKey key = new MasterKey(1, secret);
    return switch (parser) {
      case CREDENTIAL_TEXT ->
          locations.stream()
              .map(
                  location ->
                      new Credential(location, new SecretId(secret), key).reveal().getBytes(UTF_8))
              .toList();
      case CREDENTIAL_FIELDS ->
          locations.stream()
              .map(
                  location ->
                      encoded(
                          out -> {
                            location.write(out);
                            key.write(out.fixed(secret.reveal()));
                          }))
              .toList();
      case ENVELOPE ->
          List.of(
              Io.bytes(
                  Envelope.seal(
                      Role.HEAD, "head", Bytes.EMPTY, Parser.KEY, "payload".getBytes(UTF_8))));
      case HEAD -> List.of(encoded(new Snapshot(head(key), new Version("v"))::write));
      case MANIFEST -> List.of(encoded(manifest()::write), encoded(Manifest.EMPTY::write));
      case DOTENV ->
          List.of(
              "# c\nexport A = b c # d\r\nB=\"x\\n\ny\"\nC='z'\nD=`w`\n".getBytes(UTF_8),
              "A=ü\r\n".getBytes(java.nio.charset.StandardCharsets.UTF_16));
      case PATTERNS ->
          texts("a/b/.env\n**/.env*\n!a/?/\n/x/**", "A1.key\n[[:upper:]][!a-z].k\\*y\n[]a]\\ ");
      case REMOTE_URL ->
          texts(
              "https://user:token@example.invalid:8443/a/b%20c.git/",
              "git@example.invalid:a/b.git",
              "ssh://git@[::1]:22/~a/b",
              "file:///srv/a",
              "../a",
              "helper::x://y/z");
    };
  }

  private static Head head(MasterKey key) {
    Bytes wrapped = Bytes.of(new byte[Secret.WRAPPED_LENGTH]);
    return new Head(
        new WrappedKeys(key.id(), Bytes.utf8("cloud"), wrapped),
        new Identity("example.invalid/a"),
        id(),
        1,
        new History(
            List.of(new History.Item(2, id(), id(), Instant.EPOCH, new Author("name", "host")))),
        List.of(wrapped),
        new Revision(2, new Patterns(List.of("*.key")), manifest()));
  }

  private static Manifest manifest() {
    Digest piece = Digest.of(new byte[1]);
    return new Manifest(
        new TreeMap<>(
            Map.of(
                new RepoPath("a/.gif/b.key"),
                    new Entry.Stored(new FileVersion(0600, new Content(1, List.of(piece))), 2, 1),
                new RepoPath("a/.x/gone"), new Entry.Removed(2))),
        Map.of(piece, id()));
  }

  private static RandomId id() {
    return RandomId.read(new Decoder(ByteBuffer.allocate(32), "an ID"));
  }

  private static byte[] encoded(Consumer<Encoder> write) {
    Encoder out = new Encoder();
    write.accept(out);
    return out.toArray();
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }
}
