package dev.ignoresync.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Machines that share a Git remote and an Environment. */
public final class Team {
  public static final String IGNORED = ".env*\n*.key\n*.bin\nsecrets/\nnode_modules/\n";

  private final Path root;
  private final UnaryOperator<Shell> setUp;
  private final Shell first;
  private String credential;

  /** One machine with a clone, and no Environment yet. {@code setUp} is applied to each machine. */
  public Team(Path root, UnaryOperator<Shell> setUp) {
    this.root = Io.get(() -> Files.createDirectories(root).toRealPath());
    this.setUp = setUp;
    machine("a").git("init", "-q", "--bare", remote().toString());
    first = cloneOn("a");
    first
        .write(".gitignore", IGNORED)
        .commit(".gitignore")
        .git("push", "-q", "origin", "HEAD:main");
  }

  /** A folder Environment whose patterns match all that is ignored, but for node_modules. */
  public static Team onFolder(Path root) {
    Team team = new Team(root, UnaryOperator.identity());
    return team.bootstrap("--folder", team.store().toString()).withPatterns();
  }

  public static Team onAws(Path root, String endpoint) {
    return new Team(root, shell -> shell.with("AWS_ENDPOINT_URL", endpoint))
        .bootstrap("--yes")
        .withPatterns();
  }

  public Team bootstrap(String... args) {
    credential =
        first
            .run(Stream.concat(Stream.of("bootstrap"), Stream.of(args)).toArray(String[]::new))
            .ok()
            .out()
            .strip();
    return this;
  }

  public Team withPatterns() {
    first.run("set", "**/.env*", "*.key", "*.bin", "secrets/", "!node_modules/").ok();
    return this;
  }

  /** The clone on the machine that ran bootstrap. */
  public Shell first() {
    return first;
  }

  /** A fresh clone on a new, activated machine. */
  public Shell join(String name) {
    Shell clone = cloneOn(name);
    clone.answer(credential + "\n", "activate").ok();
    return clone;
  }

  public Shell cloneOn(String name) {
    Shell home = machine(name);
    home.git("clone", "-q", remote().toString(), "app");
    return home.cd("app");
  }

  public Shell machine(String name) {
    return setUp.apply(Shell.machine(root.resolve(name)));
  }

  public String credential() {
    return credential;
  }

  public Path remote() {
    return root.resolve("app.git");
  }

  public Path store() {
    return root.resolve("store");
  }

  /** The head of a folder Environment's only repository. */
  public Path head() {
    return Io.filesIn(store()).stream()
        .filter(file -> file.endsWith("head"))
        .findFirst()
        .orElseThrow();
  }

  public List<Path> packs() {
    return Io.filesIn(head().resolveSibling("packs"));
  }
}
