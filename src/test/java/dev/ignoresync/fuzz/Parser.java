package dev.ignoresync.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.keys.Credential;
import dev.ignoresync.keys.Envelope;
import dev.ignoresync.keys.Role;
import dev.ignoresync.keys.SealingKey;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.merge.Dotenv;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Digest;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.PatternMatcher;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Typed;
import dev.ignoresync.vault.Snapshot;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.codec.binary.Base32;

/**
 * The parsers that we wrote. Each gives a value that stands its check, or throws a {@link Failure}.
 */
enum Parser {
  CREDENTIAL_TEXT {
    @Override
    void parse(byte[] input) {
      Credential credential = Credential.parse(Typed.decode(input));
      check(Credential.parse(credential.reveal()).equals(credential));
    }
  },
  /** Gets past the checksum, which a fuzzer cannot guess. */
  CREDENTIAL_FIELDS {
    @Override
    void parse(byte[] input) {
      byte[] body = new Encoder().bytes(Bytes.of(input)).toArray();
      byte[] line =
          new Encoder().fixed(body).fixed(Arrays.copyOf(Digest.start().digest(body), 5)).toArray();
      CREDENTIAL_TEXT.parse(
          ("ignoresync_1_" + new Base32().encodeToString(line).replace("=", "")).getBytes(UTF_8));
    }
  },
  ENVELOPE {
    @Override
    void parse(byte[] input) {
      ByteBuffer payload =
          Envelope.parse(ByteBuffer.wrap(input), Role.HEAD, "the head").open("head", KEY);
      check(payload.equals(UTF_8.encode("payload")));
    }
  },
  /** A head's header and sealed part, as someone with the key could write them. */
  HEAD {
    @Override
    void parse(byte[] input) {
      roundTrip(input, Snapshot::read, Snapshot::write);
    }
  },
  MANIFEST {
    @Override
    void parse(byte[] input) {
      Path root = Path.of("/root");
      for (RepoPath path : roundTrip(input, Manifest::read, Manifest::write).entries().keySet()) {
        Path file = root.resolve(path.text()).normalize();
        check(file.startsWith(root) && !file.equals(root));
        file.forEach(name -> check(!name.toString().toLowerCase(Locale.ROOT).equals(".git")));
      }
    }
  },
  DOTENV {
    @Override
    void parse(byte[] input) {
      String text = Typed.decode(input);
      check(
          Dotenv.parse(text).parts().stream()
              .map(Dotenv.Part::text)
              .collect(Collectors.joining())
              .equals(text));
      Dotenv.variablesOf(".env", ByteBuffer.wrap(input))
          .forEach((name, value) -> check(name.matches("[\\w.-]+") && value.indexOf('\0') < 0));
    }
  },
  /** A path, then patterns: first as the store could hold them, then as typed. */
  PATTERNS {
    @Override
    void parse(byte[] input) {
      List<String> lines = List.of(new String(input, UTF_8).split("\n", -1));
      List<String> patterns = lines.subList(1, lines.size());
      new PatternMatcher(new Patterns(patterns)).matches(lines.get(0));
      new PatternMatcher(Patterns.typed(patterns)).matches(lines.get(0));
    }
  },
  REMOTE_URL {
    @Override
    void parse(byte[] input) {
      String remote = new String(input, UTF_8);
      Identity.ofSetting(remote, Path.of("/root"));
      Identity identity =
          Identity.ofRemote(remote, Path.of("/root"))
              .orElseThrow(() -> Failure.usage("no identity", ""));
      check(
          !identity.text().isEmpty()
              && identity.text().getBytes(UTF_8).length <= Identity.MAX_BYTES);
    }
  };

  static final SealingKey KEY =
      new SealingKey.Plain(Secret.read(new Decoder(ByteBuffer.allocate(32), "a key")));

  abstract void parse(byte[] input);

  private static <T> T roundTrip(
      byte[] input, Function<Decoder, T> read, BiConsumer<T, Encoder> write) {
    T value = read.apply(new Decoder(ByteBuffer.wrap(input), "the input"));
    Encoder out = new Encoder();
    write.accept(value, out);
    check(read.apply(new Decoder(out.toBytes(), "the copy")).equals(value));
    return value;
  }

  private static void check(boolean condition) {
    if (!condition) {
      throw new AssertionError("the parser gave a wrong value");
    }
  }
}
