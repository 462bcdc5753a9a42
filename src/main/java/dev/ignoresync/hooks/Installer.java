package dev.ignoresync.hooks;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RepoPath;
import dev.ignoresync.worktree.HookSettings;
import dev.ignoresync.worktree.IgnoreRules;
import dev.ignoresync.worktree.WorkTree;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Puts stubs into a folder, except where Git would see them. */
record Installer(HookSettings settings, Stub stub, Observer observer) {
  Installed install(HookFolder folder) {
    if (Files.exists(folder.path()) && !Files.isDirectory(folder.path())) {
      throw Failure.usage(
          "Git looks for hooks in " + folder.path() + ", which is not a folder",
          "Unset "
              + HookSettings.HOOKS_PATH
              + " or point it at a folder, then run the command again.");
    }
    Optional<WorkTree> around =
        settings
            .workTreeAround(folder.path())
            .filter(tree -> tree.locate(folder.path()).isPresent());
    List<Hook> byHand = around.map(tree -> visibleIn(tree, folder)).orElse(List.of());
    boolean changed = false;
    for (Hook hook : Hook.values()) {
      if (!byHand.contains(hook)) {
        changed |= folder.install(hook, stub, around.isPresent(), observer);
      }
    }
    return new Installed(
        folder.path(),
        changed,
        byHand.stream().filter(hook -> folder.caller(hook).isEmpty()).toList());
  }

  private static List<Hook> visibleIn(WorkTree tree, HookFolder folder) {
    String inside = tree.locate(folder.path()).orElseThrow();
    Map<Hook, RepoPath> paths = new EnumMap<>(Hook.class);
    for (Hook hook : Hook.values()) {
      RepoPath.parse((inside.isEmpty() ? "" : inside + "/") + hook.fileName())
          .ifPresent(path -> paths.put(hook, path));
    }
    Set<RepoPath> hidden =
        new HashSet<>(new IgnoreRules(tree).ignoredAmong(List.copyOf(paths.values())));
    hidden.removeAll(tree.trackedAmong(hidden));
    return paths.keySet().stream().filter(hook -> !hidden.contains(paths.get(hook))).toList();
  }
}
