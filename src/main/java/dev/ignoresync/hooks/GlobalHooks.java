package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.worktree.Git;
import dev.ignoresync.worktree.HookSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Hooks for every new clone, through Git's template folder. A global {@code core.hooksPath} would
 * reach old clones too, but it switches off each repository's own hooks and makes other tools
 * refuse to install theirs, so it is used only if the user has one.
 */
public final class GlobalHooks {
  private final HookSettings settings;
  private final Path ownTemplate;
  private final Observer observer;

  /** Exists while they are installed, and names their folder. */
  private final Path globalSwitch;

  public GlobalHooks(Git git, Path settingsFolder, Observer observer) {
    this.settings = new HookSettings(git);
    this.ownTemplate = settingsFolder.resolve("template");
    this.globalSwitch = settingsFolder.resolve("global-hooks");
    this.observer = observer;
  }

  /** {@code here} is the repository that the command runs in, which gets them too. */
  public Installed install(Optional<Path> launcher, Optional<LocalHooks> here) {
    Stub stub = new Stub(launcher, Optional.of(globalSwitch));
    HookFolder folder = folder();
    boolean isOwn = folder.path().startsWith(ownTemplate);
    boolean changed = !Files.exists(globalSwitch);
    try {
      Audience.OWNER.createFolders(Durable.parentOf(globalSwitch));
      if (isOwn && !Files.isDirectory(ownTemplate)) {
        Durable.rename(freshTemplate(), ownTemplate);
      }
      Durable.write(globalSwitch, UTF_8.encode(folder.path().toString()), Audience.OWNER);
    } catch (IOException e) {
      throw DiskErrors.failure("write in", Durable.parentOf(globalSwitch), e);
    }
    List<Hook> byHand = List.of();
    if (isOwn) {
      for (Hook hook : Hook.values()) {
        changed |= folder.install(hook, stub, false, observer);
      }
      if (settings.shared(HookSettings.TEMPLATE).isEmpty()) {
        settings.setTemplate(ownTemplate);
        changed = true;
      }
    } else {
      Installed installed = new Installer(settings, stub, observer).install(folder);
      changed |= installed.changed();
      byHand = installed.byHand();
    }
    here.ifPresent(hooks -> hooks.adopt(stub));
    return new Installed(folder.path(), changed, byHand);
  }

  /**
   * The copies in other clones stay, and only pass on to the earlier hooks. Returns whether there
   * were any.
   */
  public boolean uninstall(Optional<LocalHooks> here) {
    try {
      boolean any = folder().uninstall(Stub::isGlobal, observer);
      if (Files.exists(globalSwitch)) {
        any |=
            new HookFolder(Path.of(Files.readString(globalSwitch)))
                .uninstall(Stub::isGlobal, observer);
      }
      if (settings.shared(HookSettings.TEMPLATE).map(Path::of).equals(Optional.of(ownTemplate))) {
        settings.unsetTemplate();
      }
      removeOwnTemplate();
      any |= here.map(hooks -> hooks.remove(Stub::isGlobal)).orElse(false);
      return Files.deleteIfExists(globalSwitch) || any;
    } catch (IOException e) {
      throw DiskErrors.failure("write in", Durable.parentOf(globalSwitch), e);
    }
  }

  public Placement status() {
    boolean unused =
        folder().path().startsWith(ownTemplate) && settings.shared(HookSettings.TEMPLATE).isEmpty();
    Placement found = Placement.of(folder(), Files.exists(globalSwitch));
    if (unused) {
      found
          .hooks()
          .replaceAll(
              (hook, state) ->
                  state == Placement.State.INSTALLED ? Placement.State.DISPLACED : state);
    }
    return found;
  }

  /** Whether they reach old clones too. */
  public boolean reachesEveryClone() {
    return settings.shared(HookSettings.HOOKS_PATH).isPresent();
  }

  /** While it was Git's template, the user or another tool may have put files there. */
  private void removeOwnTemplate() throws IOException {
    if (Files.isDirectory(ownTemplate) && !settings.namesTemplate(ownTemplate)) {
      Path fresh = freshTemplate();
      if (addsNothing(ownTemplate, fresh)) {
        Folders.deleteTree(ownTemplate);
      } else {
        observer.warning(
            ownTemplate
                + " has files that are not Git's own, so it stays; new clones no longer get them");
      }
      Folders.deleteTree(fresh);
    }
  }

  private Path freshTemplate() throws IOException {
    Path fresh = ownTemplate.resolveSibling("template.new");
    Folders.deleteTree(fresh);
    settings.copyTemplate(fresh);
    return fresh;
  }

  private static boolean addsNothing(Path path, Path original) throws IOException {
    if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
      return Files.isRegularFile(path, NOFOLLOW_LINKS)
          && Files.isRegularFile(original)
          && Files.mismatch(path, original) < 0;
    }
    for (Path child : Folders.list(path)) {
      if (!addsNothing(child, original.resolve(child.getFileName()))) {
        return false;
      }
    }
    return true;
  }

  private HookFolder folder() {
    Path folder =
        settings
            .shared(HookSettings.HOOKS_PATH)
            .map(Path::of)
            .or(
                () ->
                    settings
                        .shared(HookSettings.TEMPLATE)
                        .map(template -> Path.of(template, "hooks")))
            .orElse(ownTemplate.resolve("hooks"));
    if (!folder.isAbsolute()) {
      throw Failure.usage(
          "your global Git settings take hooks from "
              + folder
              + ", which is another folder in each repository",
          "Run the command in each clone, without --global.");
    }
    return new HookFolder(folder.normalize());
  }
}
