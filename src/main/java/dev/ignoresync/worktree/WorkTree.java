package dev.ignoresync.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Modes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.RepoPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Git work tree, as Git describes it.
 *
 * @param gitDir this work tree's own Git directory
 * @param commonDir the Git directory that all work trees of the repository share
 * @param offLimits folders below the root that are never synced, whatever the patterns say
 */
public record WorkTree(
    Path root, Path gitDir, Path commonDir, Git git, GitConfig config, List<String> offLimits) {
  /** The work tree that Git's directory is in. */
  public static WorkTree find(Git git, GitConfig config) {
    Git.Answer answer =
        git.ask(
            "rev-parse",
            "--is-bare-repository",
            "--absolute-git-dir",
            "--git-common-dir",
            "--show-toplevel");
    List<String> lines = List.of(answer.text().split("\n", -1));
    if (lines.get(0).equals("true")) {
      throw Failure.usage(
          "this is a bare repository, which has no files to sync",
          "Run the command in a clone that has a work tree.");
    } else if (answer.exit().status() != 0
        && answer.exit().complaint().matches("(bad|detected dubious|unknown repository) .*")) {
      throw Failure.other(
          "Git cannot use this repository: " + answer.exit().complaint(),
          "Run git status, and follow what it says.");
    } else if (answer.exit().status() != 0) {
      throw Failure.usage(
          "not inside a Git work tree (git says: " + answer.exit().complaint() + ")",
          "Change to a folder of your clone, then run the command again.");
    } else if (lines.size() != 4) {
      throw Failure.usage("the path of this repository holds a line break", "Rename that folder.");
    }
    Path root = Path.of(lines.get(3));
    Path gitDir = Path.of(lines.get(1));
    Path commonDir = git.directory().resolve(lines.get(2)).normalize();
    return new WorkTree(root, gitDir, commonDir, git.at(root, gitDir), config, List.of())
        .without(commonDir);
  }

  /** Puts a folder off limits. With a home folder under Git, the State itself could match. */
  public WorkTree without(Path folder) {
    return locate(folder)
        .map(
            inside ->
                new WorkTree(
                    root,
                    gitDir,
                    commonDir,
                    git,
                    config,
                    Stream.concat(offLimits.stream(), Stream.of(inside)).toList()))
        .orElse(this);
  }

  /**
   * A path from the root, if it is in this work tree once links are followed. It need not exist.
   */
  public Optional<String> locate(Path path) {
    Path existing = path;
    while (!Files.exists(existing)) {
      existing = Durable.parentOf(existing);
    }
    try {
      Path real = existing.toRealPath().resolve(existing.relativize(path));
      return real.startsWith(root)
          ? Optional.of(root.relativize(real).toString().replace(File.separatorChar, '/'))
          : Optional.empty();
    } catch (IOException e) {
      throw DiskErrors.failure("read", path, e);
    }
  }

  boolean isOffLimits(String path) {
    return path.contains(Staging.HIDDEN_PREFIX)
        || offLimits.stream().anyMatch(folder -> RepoPath.isWithin(fold(path), fold(folder)));
  }

  /** The repository's identity. A remote named by a flag beats anything in Git's config. */
  public Identity identity(@Nullable String remoteFlag) {
    // A relative remote must mean the same from every linked work tree.
    Path base = commonDir.endsWith(".git") ? Durable.parentOf(commonDir) : root;
    String nameIt = "name the repository yourself: git config ignoresync.identity NAME";
    Optional<String> setting = config.get("ignoresync.identity");
    if (remoteFlag == null && setting.isPresent()) {
      return Identity.ofSetting(setting.get(), base)
          .orElseThrow(
              () ->
                  Failure.usage(
                      "ignoresync.identity is not a name or a URL",
                      "Set it again, as in: git config ignoresync.identity github.com/owner/repo"));
    }
    String remote =
        remoteFlag != null ? remoteFlag : config.get("ignoresync.remote").orElse("origin");
    // Someone may give a URL, token and all, where a remote's name belongs.
    String shown = remote.contains(":") ? "by that name" : "named '" + remote + "'";
    if (config.get("remote." + remote + ".url").isEmpty()) {
      throw Failure.usage(
          "this repository has no remote " + shown + ", so it has no identity",
          "Add the remote, choose another with --remote NAME, or " + nameIt);
    }
    // Unlike the config's own value, this has url.<base>.insteadOf applied.
    String url = git.ask("ls-remote", "--get-url", "--", remote).text();
    return Identity.ofRemote(url, base)
        .orElseThrow(
            () ->
                Failure.usage(
                    "the URL of the remote " + shown + " has no host and path",
                    "Correct it, or " + nameIt));
  }

  /** Where this work tree's own records are. */
  public Path recordFolder() {
    return gitDir.resolve("ignoresync");
  }

  /**
   * Tells this work tree from the repository's others, also after it has moved. Empty for the main
   * one.
   */
  public String name() {
    return gitDir.startsWith(commonDir) ? commonDir.relativize(gitDir).toString() : "";
  }

  /** Those of the paths that Git tracks. */
  public Set<RepoPath> trackedAmong(Set<RepoPath> paths) {
    Map<String, RepoPath> byName = new HashMap<>();
    paths.forEach(path -> byName.put(fold(path.text()), path));
    Set<RepoPath> tracked = new HashSet<>();
    if (!paths.isEmpty()) {
      git.fields(
          List.of("ls-files", "-z", "--cached"),
          new byte[0],
          name -> Optional.ofNullable(byName.get(fold(name))).ifPresent(tracked::add));
    }
    return tracked;
  }

  public Path resolve(RepoPath path) {
    return root.resolve(path.text());
  }

  /** Whether permission bits mean anything here. */
  public boolean modesMatter() {
    return Modes.SUPPORTED && config.flag("core.filemode", true);
  }

  /** Whether the file system takes some different names for the same one. */
  boolean foldsNames() {
    return config.flag("core.ignorecase", false) || config.flag("core.precomposeunicode", false);
  }

  /** A form that two paths share if this file system may take them for the same. */
  String fold(String path) {
    if (!foldsNames()) {
      return path;
    }
    String composed = Normalizer.normalize(path, Normalizer.Form.NFC);
    return config.flag("core.ignorecase", false)
        ? composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT)
        : composed;
  }

  /** Those of the paths that Git's ignore rules cover, whether or not a file is there. */
  public Set<RepoPath> ignoredAmong(List<RepoPath> paths) {
    Map<String, String> rules = ignoringRules(paths.stream().map(RepoPath::text).toList());
    return paths.stream()
        .filter(path -> rules.containsKey(path.text()))
        .collect(Collectors.toSet());
  }

  /**
   * Those of the paths that are {@code .gitignore} files which Git would read. Syncing one could
   * expose other files. Inside an ignored folder Git reads none.
   */
  List<RepoPath> ruleFilesAmong(Collection<RepoPath> paths) {
    List<RepoPath> ruleFiles =
        paths.stream().filter(path -> ("/" + fold(path.text())).endsWith("/.gitignore")).toList();
    Map<String, String> rules =
        ignoringRules(
            ruleFiles.stream()
                .flatMap(path -> Stream.of(path.text(), RepoPath.parentOf(path.text())))
                .filter(path -> !path.isEmpty())
                .toList());
    return ruleFiles.stream()
        .filter(
            path ->
                !rules.getOrDefault(path.text(), "").endsWith("/")
                    && !rules.containsKey(RepoPath.parentOf(path.text())))
        .toList();
  }

  /** For each of the paths that is ignored, the rule that says so. */
  private Map<String, String> ignoringRules(List<String> paths) {
    if (paths.isEmpty()) {
      return Map.of();
    }
    List<String> arguments =
        new ArrayList<>(List.of("check-ignore", "-z", "--stdin", "--verbose", "--non-matching"));
    // The index costs a pass over it for each path, but a sparse checkout keeps rules there.
    if (!config.flag("core.sparsecheckout", false)) {
      arguments.add("--no-index");
    }
    // The ./ keeps a name that starts with a colon from being read as pathspec magic.
    String input = paths.stream().map(path -> "./" + path + "\0").collect(Collectors.joining());
    List<String> fields = new ArrayList<>();
    git.fields(arguments, input.getBytes(UTF_8), fields::add);
    Map<String, String> ignored = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      String rule = fields.get(4 * i + 2);
      if (!rule.isEmpty() && !rule.startsWith("!")) {
        ignored.put(paths.get(i), rule);
      }
    }
    return ignored;
  }
}
