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
    // pre-commit renames the hook that it finds, and husky runs the one in the folder above.
    Stream<Path> passedTo =
        Stream.concat(
            script.contains("pre-commit")
                ? Stream.of(folder.resolve(hook.fileName() + ".legacy"))
                : Stream.empty(),
            folder.endsWith("_")
                ? Stream.of(folder.resolveSibling(hook.fileName()))
                : Stream.empty());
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
    Path file = fileOf(hook);
    String script = read(file);
    boolean isStub = Stub.is(script) && !Files.isSymbolicLink(file);
    String wanted =
        new String(stub.text(hook).getBytes(UTF_8), ISO_8859_1)
            + (isStub ? Stub.tailOf(script) : "");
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
    for (Hook hook : hooks) {
      if (Stub.is(read(fileOf(hook))) && !Stub.tailOf(read(fileOf(hook))).isBlank()) {
        throw Failure.decision(
            "lines were added at the end of " + fileOf(hook) + ", so no hook was removed",
            "Move them to "
                + twin.resolve(hook.fileName())
                + ", or delete them, then run the command again.");
      }
    }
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
    Path file = fileOf(hook);
    Path earlier = twin.resolve(hook.fileName());
    // Where pre-commit or lefthook has renamed the stub, the earlier hook gets the same treatment.
    Optional<Path> stub =
        Stream.of("", ".legacy", ".old")
            .map(suffix -> folder.resolve(hook.fileName() + suffix))
            .filter(place -> Stub.is(read(place)) && which.test(read(place)))
            .findFirst();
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

  private void moveToTwin(Hook hook, boolean hide, Observer observer) throws IOException {
    Path earlier = twin.resolve(hook.fileName());
    Audience.UMASK.createFolders(twin);
    if (hide) {
      Durable.write(twin.resolve(".gitignore"), UTF_8.encode(HIDE_ALL), Audience.UMASK);
    }
    if (exists(earlier) && !isSame(earlier, fileOf(hook))) {
      Path replaced = twin.resolve(hook.fileName() + ".replaced-" + Bytes.random(3));
      Durable.rename(earlier, replaced);
      observer.warning(
          fileOf(hook)
              + " had replaced an older hook, which no longer runs and is kept as "
              + replaced);
    }
    Durable.rename(fileOf(hook), earlier);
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
