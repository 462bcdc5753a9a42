package dev.ignoresync.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.cli.Cli;
import dev.ignoresync.cli.Invocation;
import dev.ignoresync.device.CiEnvironment;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Location;
import dev.ignoresync.vault.EnvironmentObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.IDN;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** The commands that people wait for most, on a folder and through the AWS SDK. */
public final class Rehearsal {
  private final Path clone;
  private final Map<String, String> variables;

  private Rehearsal(Path clone, Map<String, String> variables) {
    this.clone = clone;
    this.variables = variables;
  }

  /**
   * {@code list-classes.sh} gives it two new repositories, each with a commit whose ID is in {@code
   * .git/commit}, a home of its own and made-up AWS keys.
   */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    Rehearsal onFolder = new Rehearsal(Path.of(args[0]), System.getenv());
    onFolder.run("bootstrap", "--folder", "../store");
    onFolder.sync();

    System.setProperty("sun.net.httpserver.nodelay", "true");
    try (Understudy aws = new Understudy()) {
      Environment environment =
          Environment.generate(
              Environment.DEFAULT_NAME,
              new Location.Aws("aws", "us-east-1", "0".repeat(12)),
              Optional.empty());
      Map<String, String> variables = new HashMap<>(System.getenv());
      variables.put("AWS_ENDPOINT_URL", aws.url());
      variables.put(CiEnvironment.VARIABLE, environment.credential().reveal());
      new EnvironmentObject(
              new Backends(variables, Optional.empty(), Optional.empty()).open(environment),
              environment.secretId())
          .create(environment.keys().active());
      new Rehearsal(Path.of(args[1]), variables).sync();
    }

    loadKeystoreClasses();

    // Real AWS speaks TLS. This builds the first message of a handshake, and sends it nowhere.
    SSLEngine tls = SSLContext.getDefault().createSSLEngine();
    tls.setUseClientMode(true);
    tls.wrap(ByteBuffer.allocate(0), ByteBuffer.allocate(tls.getSession().getPacketBufferSize()));
  }

  /**
   * The user's keystore is not ours to rehearse on, so its libraries' classes are loaded by name
   * and not run.
   */
  private static void loadKeystoreClasses() throws IOException {
    Pattern wanted =
        Pattern.compile(
            "((?:org/freedesktop|org/gnome|at/favre|com/github/javakeyring|dev/ignoresync/device)/[\\w/$]+)\\.class");
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      jar.stream()
          .map(entry -> wanted.matcher(entry.getName()))
          .filter(Matcher::matches)
          .forEach(name -> isLoadable(name.group(1).replace('/', '.')));
    }
    IDN.toASCII("localhost");
  }

  private static boolean isLoadable(String name) {
    try {
      Class.forName(name, false, Rehearsal.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError needsAnotherSystem) {
      return false;
    }
  }

  private void sync() throws IOException {
    run("set", "**/.env*", "keys/", "!node_modules/");
    run("hooks", "install");
    Files.createDirectories(clone.resolve("keys"));
    Files.write(clone.resolve("keys/large"), new byte[2 << 20]);
    Files.writeString(clone.resolve(".env"), "KEY=1\n");
    run("push");
    Files.writeString(clone.resolve(".env"), "KEY=2\n");
    run("status");
    run("diff");
    run("pull", "--overwrite", "--json");
    Files.delete(clone.resolve("keys/large"));
    run("hooks", "run", "post-checkout");
    Files.writeString(clone.resolve(".env"), "KEY=3\n");
    String commit = Files.readString(clone.resolve(".git/commit")).strip();
    feed("HEAD " + commit + " refs/heads/main 0\n", "hooks", "--", "run", "pre-push", "origin");
    run("push");
    run("pull");
    run("log");
    run("run", "--env-file", ".env", "--", "git", "--version");
  }

  private void run(String... args) {
    feed("", args);
  }

  private void feed(String input, String... args) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(said, true, UTF_8);
    if (Cli.run(
            new Invocation(
                clone,
                variables,
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                out,
                Invocation.Terminals.NONE),
            args)
        != 0) {
      throw new IllegalStateException(args[0] + " failed: " + said.toString(UTF_8));
    }
  }
}
