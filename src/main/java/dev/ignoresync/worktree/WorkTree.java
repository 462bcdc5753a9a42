package dev.ignoresync.worktree;

import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Modes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
      git.fieldsDespiteSignals(
          List.of("ls-files", "-z", "--cached"),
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
}
