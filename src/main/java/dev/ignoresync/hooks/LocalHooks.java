package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.worktree.HookSettings;
import dev.ignoresync.worktree.Stamp;
import dev.ignoresync.worktree.WorkTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The hooks of one repository, which its linked work trees share. */
public final class LocalHooks {
  private final WorkTree tree;
  private final HookSettings settings;
  private final HookFolder folder;
  private final Observer observer;

  /**
   * Lists the folders that were installed into, so that hooks are missed when all four are gone.
   */
  private final Path note;

  public LocalHooks(WorkTree tree, Observer observer) {
    this.tree = tree;
    this.settings = new HookSettings(tree.git());
    this.folder = new HookFolder(HookSettings.folderOf(tree));
    this.observer = observer;
    this.note = tree.commonDir().resolve("ignoresync").resolve("hook-folders");
  }

  public Installed install(Optional<Path> launcher) {
    if (isShared() && status().with(Placement.State.INSTALLED).size() == Hook.values().length) {
      return new Installed(folder.path(), false, List.of());
    } else if (isShared()
        && Files.isDirectory(Durable.parentOf(folder.path()))
        && !folder.path().startsWith("/dev")) {
      throw Failure.usage(
          "all your repositories take their hooks from "
              + folder.path()
              + ", through "
              + HookSettings.HOOKS_PATH,
          "Install them there with: git ignoresync hooks install --global");
    }
    Installed installed =
        new Installer(settings, new Stub(launcher, Optional.empty()), observer).install(folder);
    if (installed.byHand().size() < Hook.values().length) {
      Set<String> folders = new TreeSet<>(noted());
      if (folders.add(tree.commonDir().relativize(folder.path()).toString())) {
        try {
          Audience.OWNER.createFolders(Durable.parentOf(note));
          Durable.write(note, UTF_8.encode(String.join("\n", folders) + "\n"), Audience.OWNER);
        } catch (IOException e) {
          throw DiskErrors.failure("write", note, e);
        }
      }
    }
    return installed;
  }

  /**
   * Gives this repository what a new clone would get, unless it has hooks of ours or they would
   * show.
   */
  void adopt(Stub global) {
    if (!isShared()
        && folder.path().startsWith(tree.commonDir())
        && status().with(Placement.State.INSTALLED).isEmpty()) {
      new Installer(settings, global, observer).install(folder);
    }
  }

  /** Returns whether there were any. */
  public boolean uninstall() {
    boolean any = remove(script -> true);
    try {
      Files.deleteIfExists(note);
    } catch (IOException e) {
      throw DiskErrors.failure("delete", note, e);
    }
    new Stamp(tree).forget();
    if (!status().with(Placement.State.INSTALLED).isEmpty()) {
      observer.warning(
          isShared()
              ? "the global hooks still run here; remove them with: git ignoresync hooks uninstall"
                  + " --global"
              : "a hook of your own still calls ignoresync; look for that line in "
                  + folder.path());
    }
    return any;
  }

  boolean remove(Predicate<String> which) {
    boolean any = false;
    for (HookFolder each : ownFolders()) {
      any |= each.uninstall(which, observer);
    }
    if (any
        && Files.isDirectory(tree.commonDir().resolve("lfs"))
        && !Files.exists(folder.fileOf(Hook.PRE_PUSH))) {
      observer.warning(
          "git-lfs ran through these hooks; before you push, give it its own with: git lfs"
              + " install");
    }
    return any;
  }

  public Placement status() {
    return Placement.of(
        folder,
        !noted().isEmpty()
            || ownFolders().stream()
                .anyMatch(
                    each ->
                        Arrays.stream(Hook.values())
                            .anyMatch(
                                hook ->
                                    each.caller(hook)
                                        .filter(script -> Stub.is(script) && !Stub.isOff(script))
                                        .isPresent())));
  }

  private List<HookFolder> ownFolders() {
    return Stream.concat(
            Stream.concat(noted().stream(), Stream.of("hooks"))
                .map(name -> tree.commonDir().resolve(name).normalize()),
            isShared() ? Stream.empty() : Stream.of(folder.path()))
        .filter(Files::isDirectory)
        .distinct()
        .map(HookFolder::new)
        .toList();
  }

  private boolean isShared() {
    return settings
        .shared(HookSettings.HOOKS_PATH)
        .map(Path::of)
        .filter(Path::isAbsolute)
        .filter(path -> new HookFolder(path.normalize()).path().equals(folder.path()))
        .isPresent();
  }

  private List<String> noted() {
    try {
      return Files.exists(note) ? Files.readAllLines(note) : List.of();
    } catch (IOException e) {
      throw DiskErrors.failure("read", note, e);
    }
  }
}
