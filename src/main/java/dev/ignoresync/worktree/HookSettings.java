package dev.ignoresync.worktree;

import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What Git's settings say about where hooks are, in a work tree or for all repositories. */
public final class HookSettings {
  public static final String HOOKS_PATH = "core.hooksPath";
  public static final String TEMPLATE = "init.templateDir";

  private final Git git;

  public HookSettings(Git git) {
    this.git = git;
  }

  /** The folder from which Git runs this work tree's hooks. */
  public static Path folderOf(WorkTree tree) {
    return tree.root()
        .resolve(require(tree.git().ask("rev-parse", "--git-path", "hooks")))
        .normalize();
  }

  /** Whether this work tree is a submodule of another. */
  public static boolean isSubmodule(WorkTree tree) {
    return !tree.git().ask("rev-parse", "--show-superproject-working-tree").text().isEmpty();
  }

  /** The path that the user's or the system's settings give a key, whatever a repository says. */
  public Optional<String> shared(String key) {
    List<String> fields = new ArrayList<>();
    git.fields(
        List.of("config", "-z", "--show-scope", "--type=path", "--get-all", key),
        new byte[0],
        fields::add);
    Optional<String> value = Optional.empty();
    for (int i = 0; i + 1 < fields.size(); i += 2) {
      if (List.of("global", "system").contains(fields.get(i))) {
        value = Optional.of(fields.get(i + 1)).filter(path -> !path.isEmpty());
      }
    }
    return value;
  }

  /** Whether a setting or Git's variable names this folder as the template, by whatever path. */
  public boolean namesTemplate(Path folder) throws IOException {
    for (Optional<String> named : List.of(shared(TEMPLATE), git.variable("GIT_TEMPLATE_DIR"))) {
      Optional<Path> found = named.map(git.directory()::resolve).filter(Files::exists);
      if (found.isPresent() && Files.isSameFile(found.get(), folder)) {
        return true;
      }
    }
    return false;
  }

  public void setTemplate(Path folder) {
    require(git.ask("config", "--global", TEMPLATE, folder.toString()));
  }

  public void unsetTemplate() {
    require(git.ask("config", "--global", "--unset-all", TEMPLATE));
  }

  /** Fills a new folder with what Git itself would put into a new repository. */
  public void copyTemplate(Path folder) throws IOException {
    require(
        git.outside(Durable.parentOf(folder))
            .ask("init", "--quiet", "--bare", "--", folder.toString()));
    for (String own : List.of("HEAD", "config", "objects", "refs", "reftable")) {
      Folders.deleteTree(folder.resolve(own));
    }
  }

  /**
   * The work tree that a folder is part of, of whatever repository. A Git directory is part of
   * none.
   */
  public Optional<WorkTree> workTreeAround(Path folder) {
    Path existing = folder;
    while (!Files.isDirectory(existing)) {
      existing = Durable.parentOf(existing);
    }
    Git there = git.outside(existing);
    try {
      return Optional.of(WorkTree.find(there, new GitConfig(there)));
    } catch (Failure none) {
      return Optional.empty();
    }
  }

  private static String require(Git.Answer answer) {
    if (answer.exit().status() != 0) {
      throw Failure.other(
          "git failed: " + answer.exit().complaint(), "Fix that, then run the command again.");
    }
    return answer.text();
  }
}
