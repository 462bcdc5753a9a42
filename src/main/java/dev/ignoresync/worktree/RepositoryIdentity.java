package dev.ignoresync.worktree;

import dev.ignoresync.disk.Durable;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a work tree's repository is called in the store. */
public final class RepositoryIdentity {
  private RepositoryIdentity() {}

  /** The repository's identity. A remote named by a flag beats anything in Git's config. */
  public static Identity of(WorkTree tree, @Nullable String remoteFlag) {
    // A relative remote must mean the same from every linked work tree.
    Path base =
        tree.commonDir().endsWith(".git") ? Durable.parentOf(tree.commonDir()) : tree.root();
    String nameIt = "name the repository yourself: git config ignoresync.identity NAME";
    Optional<String> setting = tree.config().get("ignoresync.identity");
    if (remoteFlag == null && setting.isPresent()) {
      return Identity.ofSetting(setting.get(), base)
          .orElseThrow(
              () ->
                  Failure.usage(
                      "ignoresync.identity is not a name or a URL",
                      "Set it again, as in: git config ignoresync.identity github.com/owner/repo"));
    }
    String remote =
        remoteFlag != null ? remoteFlag : tree.config().get("ignoresync.remote").orElse("origin");
    // Someone may give a URL, token and all, where a remote's name belongs.
    String shown = remote.contains(":") ? "by that name" : "named '" + remote + "'";
    if (tree.config().get("remote." + remote + ".url").isEmpty()) {
      throw Failure.usage(
          "this repository has no remote " + shown + ", so it has no identity",
          "Add the remote, choose another with --remote NAME, or " + nameIt);
    }
    // Unlike the config's own value, this has url.<base>.insteadOf applied.
    String url = tree.git().ask("ls-remote", "--get-url", "--", remote).text();
    return Identity.ofRemote(url, base)
        .orElseThrow(
            () ->
                Failure.usage(
                    "the URL of the remote " + shown + " has no host and path",
                    "Correct it, or " + nameIt));
  }
}
