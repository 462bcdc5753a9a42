package dev.ignoresync.hooks;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.model.Words;
import java.util.SortedMap;

/** A push would publish a synced file. This stops it whatever {@code ignoresync.strict} says. */
public final class PlainText extends Failure {
  private static final long serialVersionUID = 1L;

  /** {@code added} has, for each file, the commit that adds it. */
  PlainText(SortedMap<RepoPath, String> added) {
    super(
        Kind.DECISION,
        "commit "
            + commitOf(added)
            + " adds "
            + added.firstKey()
            + ", a synced file, in plain text"
            + (added.size() > 1 ? ", and these commits add " + (added.size() - 1) + " more" : ""),
        "If that is your last commit, take it out with: git rm --cached -- "
            + Words.shellQuoted(":/" + added.firstKey())
            + " && git commit --amend. Otherwise edit that commit with git rebase -i first; a later"
            + " commit that deletes it is not enough. To push it anyway: IGNORESYNC_SKIP=1 git"
            + " push");
  }

  private static String commitOf(SortedMap<RepoPath, String> added) {
    String commit = requireNonNull(added.get(added.firstKey()));
    return commit.substring(0, Math.min(10, commit.length()));
  }
}
