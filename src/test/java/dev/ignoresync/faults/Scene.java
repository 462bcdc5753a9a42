package dev.ignoresync.faults;

import dev.ignoresync.admin.Backends;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Words;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.AwsEndpoint.Request;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.vault.Audit;
import dev.ignoresync.vault.DamagedObject;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.Snapshot;
import dev.ignoresync.vault.Vault;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One machine and its bucket, which can be copied so that many trials start from the same place. A
 * copy's endpoint sends the Environment's requests to a bucket of its own.
 */
final class Scene implements AutoCloseable {
  private static final Pattern KEY = Pattern.compile("<Key>([^<]+)</Key>");

  private final AwsEndpoint aws;
  private final Shell shell;
  private final String bucket;
  private final Environment environment;

  private Scene(AwsEndpoint aws, Shell shell, String bucket) {
    this.aws = aws;
    // No wait ends by the clock, however busy this computer is.
    this.shell = shell.with("AWS_ENDPOINT_URL", aws.url()).with("IGNORESYNC_TIMEOUT", "100");
    this.bucket = bucket;
    this.environment = shell.stateFile().load().require("default");
    behave();
  }

  static Scene of(AwsEndpoint aws, Shell shell) {
    return new Scene(
        aws.another(), shell, shell.stateFile().load().require("default").secretId().publicName());
  }

  /** Does not change this scene, so several threads may copy it at once. */
  Scene copy() {
    String name = "copy-" + RandomId.next();
    Path home = shell.home().resolveSibling(name);
    shell.exec("cp", "-a", shell.home().toString(), home.toString()).ok();
    aws.s3("PUT", "/" + name, "");
    keys().forEach(key -> aws.s3("PUT", "/" + name + "/" + key, object(key)));
    return new Scene(aws.another(), Shell.machine(home).cd("app"), name);
  }

  Shell shell() {
    return shell;
  }

  List<String> keys() {
    return KEY.matcher(aws.s3("GET", "/" + bucket, "")).results().map(key -> key.group(1)).toList();
  }

  /** Changes a byte of each object whose key has this in it. */
  void damage(String part) {
    for (String key : keys().stream().filter(key -> key.contains(part)).toList()) {
      char[] bytes = object(key).toCharArray();
      bytes[1000] = (char) (bytes[1000] ^ 1);
      aws.s3("PUT", "/" + bucket + "/" + key, new String(bytes));
    }
  }

  /** {@code rule} gets each request, and the way to have the emulator carry it out. */
  void intercept(BiFunction<Request, Supplier<Answer>, Answer> rule) {
    aws.onAny(
        request -> {
          String path = request.path().replace(environment.secretId().publicName(), bucket);
          return rule.apply(
              request,
              () ->
                  aws.forward(
                      new Request(request.method(), path, request.headers(), request.body())));
        });
  }

  void behave() {
    intercept((request, carryOut) -> carryOut.get());
  }

  /** What a new machine would find in the store, without the random parts. */
  String stored() {
    Environment now = shell.stateFile().load().require("default");
    Identity identity = new Identity(shell.git("config", "ignoresync.identity").strip());
    Vault vault =
        new Vault(
            new Backends(shell.variables(), Optional.empty(), Optional.empty()).open(now),
            now.keys(),
            now.secretId().repositoryId(identity));
    try {
      // The empty head that rm writes first shows no more than none does.
      return vault
          .head()
          .fetch(null)
          .map(Snapshot::head)
          .filter(head -> !head.newest().patterns().isEmpty())
          .map(head -> describe(head) + ", damaged: " + Audit.of(vault).damage().size())
          .orElse("nothing");
    } catch (DamagedObject e) {
      return "a damaged head";
    }
  }

  /** The contents of the work tree's files, by name. */
  Map<String, String> files() {
    return Io.filesIn(shell.directory()).stream()
        .map(file -> shell.directory().relativize(file).toString())
        .filter(name -> !name.startsWith(".git"))
        .collect(Collectors.toMap(name -> name, shell::read));
  }

  @Override
  public void close() {
    aws.close();
  }

  private String object(String key) {
    return aws.s3("GET", "/" + bucket + "/" + key, "");
  }

  private static String describe(Head head) {
    return "%s, key %d, %s, %s"
        .formatted(
            Words.revisions(head.history().oldest().number(), head.newest().number()),
            head.keys().masterKey().generation(),
            head.newest().patterns(),
            head.newest().manifest().entries());
  }
}
