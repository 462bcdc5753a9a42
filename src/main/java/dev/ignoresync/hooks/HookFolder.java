package dev.ignoresync.hooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.ignoresync.disk.Audience;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.disk.Durable;
import dev.ignoresync.disk.Folders;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A folder of hooks. One whose place a stub takes moves to a twin folder beside it, where it has
 * the same name and depth: husky, overcommit and many a dispatcher go by both. No hook is ever
 * deleted, unless an equal one stays.
 */
final class HookFolder {
  private static final String TWIN = ".before-ignoresync";

  /** What pre-commit and lefthook add to the name of a hook that is in their way. */
  private static final String PRE_COMMIT_SUFFIX = ".legacy";

  private static final String LEFTHOOK_SUFFIX = ".old";
  private static final String HIDE_ALL = "# Made by ignoresync.\n*\n";

  private final Path folder;
  private final Path twin;

  HookFolder(Path given) {
    try {
      this.folder = Files.isSymbolicLink(given) ? given.toRealPath() : given;
    } catch (IOException e) {
      throw DiskErrors.failure("follow the link", given, e);
    }
    this.twin = folder.resolveSibling(folder.getFileName() + TWIN);
  }

  Path path() {
    return folder;
  }

  Path fileOf(Hook hook) {
    return folder.resolve(hook.fileName());
  }

  boolean hasStubs() {
    return Arrays.stream(Hook.values()).anyMatch(hook -> Stub.is(read(fileOf(hook))));
  }

  boolean hasEarlier(Hook hook) {
    return exists(twin.resolve(hook.fileName()));
  }

  /** The script through which Git reaches ignoresync, if it does. */
  Optional<String> caller(Hook hook) {
    String script = read(fileOf(hook));
    if (!Files.isExecutable(fileOf(hook))) {
      return Optional.empty();
    }
    // husky runs the hook in the folder above.
    Stream<Path> passedTo =
        folder.endsWith("_")
            ? Stream.of(placeOf(hook), folder.resolveSibling(hook.fileName()))
            : Stream.of(placeOf(hook));
    return Stream.concat(Stream.of(script), passedTo.map(HookFolder::read))
        .filter(
            text ->
                Stub.is(text)
                    || text.lines()
                        .anyMatch(
                            line ->
                                !line.strip().startsWith("#")
                                    && line.contains("ignoresync " + hook.call())))
        .findFirst();
  }

  /** Returns whether anything changed. {@code hideTwin} is for a folder inside a work tree. */
  boolean install(Hook hook, Stub stub, boolean hideTwin, Observer observer) {
    Path file = placeOf(hook);
    String script = read(file);
    boolean isStub = Stub.is(script) && !Files.isSymbolicLink(file);
    String wanted =
        isStub && Stub.isEdited(script)
            ? script
            : stub.text(hook) + (isStub ? Stub.tailOf(script) : "");
    if ((script.equals(wanted) && Files.isExecutable(file))
        || (!Stub.is(script) && caller(hook).isPresent())) {
      return false;
    }
    try {
      Audience.UMASK.createFolders(folder);
      Path temp = Durable.writeBeside(file, ISO_8859_1.encode(wanted), Audience.UMASK);
      try {
        if (!temp.toFile().setExecutable(true, false)) {
          throw new IOException("it cannot be made executable");
        }
        if (exists(file) && !isStub) {
          dropSetAside(hook);
          moveToTwin(hook, hideTwin, observer);
        }
        Durable.rename(temp, file);
      } finally {
        Files.deleteIfExists(temp);
      }
      return true;
    } catch (IOException e) {
      throw DiskErrors.failure("write", file, e);
    }
  }

  /** Removes the stubs that {@code which} accepts, and returns whether there were any. */
  boolean uninstall(Predicate<String> which, Observer observer) {
    List<Hook> hooks =
        Arrays.stream(Hook.values())
            .filter(hook -> !Stub.is(read(fileOf(hook))) || which.test(read(fileOf(hook))))
            .toList();
    hooks.forEach(hook -> stubsOf(hook).forEach(stub -> requireUntouched(hook, stub)));
    try {
      boolean any = false;
      for (Hook hook : hooks) {
        any |= uninstall(hook, which, observer);
      }
      removeTwinIfSpent();
      return any;
    } catch (IOException e) {
      throw DiskErrors.failure("write in", folder, e);
    }
  }

  private boolean uninstall(Hook hook, Predicate<String> which, Observer observer)
      throws IOException {
    Path file = placeOf(hook);
    Path earlier = twin.resolve(hook.fileName());
    // Where pre-commit or lefthook has renamed the stub, the earlier hook gets the same treatment.
    Optional<Path> stub = stubsOf(hook).filter(place -> which.test(read(place))).findFirst();
    if (!exists(earlier)) {
      if (stub.isPresent()) {
        Files.delete(stub.get());
      }
    } else if (stub.isPresent() || !exists(file)) {
      Durable.rename(earlier, stub.orElse(file));
    } else if (isSame(earlier, file)) {
      Files.delete(earlier);
    } else {
      observer.warning(
          "another tool has replaced "
              + file
              + ", so the hook that was there before stays at "
              + earlier);
    }
    return stub.isPresent();
  }

  /**
   * Where the stub belongs. pre-commit's hook stays, and runs it under another name: if that hook
   * were moved, the next {@code pre-commit install} would make it call itself.
   */
  private Path placeOf(Hook hook) {
    return read(fileOf(hook)).contains("# File generated by pre-commit")
            && Files.isExecutable(fileOf(hook))
        ? folder.resolve(hook.fileName() + PRE_COMMIT_SUFFIX)
        : fileOf(hook);
  }

  private Stream<Path> stubsOf(Hook hook) {
    return Stream.of("", PRE_COMMIT_SUFFIX, LEFTHOOK_SUFFIX)
        .map(suffix -> folder.resolve(hook.fileName() + suffix))
        .filter(place -> Stub.is(read(place)));
  }

  private void requireUntouched(Hook hook, Path stub) {
    if (!Stub.isUntouched(read(stub))) {
      throw Failure.decision(
          "lines were added or changed in " + stub + ", so no hook was removed",
          "Move what is yours to "
              + twin.resolve(hook.fileName())
              + ", delete "
              + stub
              + ", then run the command again.");
    }
  }

  /** Takes back a stub that lefthook has set aside, which would return when lefthook is removed. */
  private void dropSetAside(Hook hook) throws IOException {
    Path aside = folder.resolve(hook.fileName() + LEFTHOOK_SUFFIX);
    if (Stub.isUntouched(read(aside))) {
      Files.delete(aside);
      if (hasEarlier(hook) && !isSame(twin.resolve(hook.fileName()), placeOf(hook))) {
        Durable.rename(twin.resolve(hook.fileName()), aside);
      }
    }
  }

  private void moveToTwin(Hook hook, boolean hide, Observer observer) throws IOException {
    Path file = placeOf(hook);
    Path earlier = twin.resolve(hook.fileName());
    Audience.UMASK.createFolders(twin);
    if (hide) {
      Durable.write(twin.resolve(".gitignore"), UTF_8.encode(HIDE_ALL), Audience.UMASK);
    }
    if (exists(earlier) && !isSame(earlier, file)) {
      Path replaced = twin.resolve(hook.fileName() + ".replaced-" + Bytes.random(3));
      Durable.rename(earlier, replaced);
      observer.warning(
          file + " had replaced an older hook, which no longer runs and is kept as " + replaced);
    }
    Durable.rename(file, earlier);
  }

  private void removeTwinIfSpent() throws IOException {
    if (Files.isDirectory(twin) && Arrays.stream(Hook.values()).noneMatch(this::hasEarlier)) {
      List<Path> own =
          Folders.list(twin).stream()
              .filter(
                  file ->
                      Files.isSymbolicLink(file)
                          ? !file.toString().contains(".replaced-")
                          : read(file).equals(HIDE_ALL))
              .toList();
      if (own.size() == Folders.list(twin).size()) {
        Folders.deleteTree(twin);
      }
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    if (Files.isSymbolicLink(one) || Files.isSymbolicLink(other)) {
      return Files.isSymbolicLink(one)
          && Files.isSymbolicLink(other)
          && Files.readSymbolicLink(one).equals(Files.readSymbolicLink(other));
    }
    return Files.mismatch(one, other) < 0;
  }

  private static boolean exists(Path file) {
    return Files.exists(file, NOFOLLOW_LINKS);
  }

  /** A hook may be any program, so each byte is taken as one character. */
  private static String read(Path file) {
    try {
      return Files.isRegularFile(file) && Files.size(file) < 1 << 20
          ? Files.readString(file, ISO_8859_1)
          : "";
    } catch (IOException e) {
      throw DiskErrors.failure("read", file, e);
    }
  }
}
