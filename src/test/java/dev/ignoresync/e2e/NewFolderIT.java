package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Steps;
import dev.ignoresync.testing.Steps.Fate;
import dev.ignoresync.testing.Steps.Kind;
import dev.ignoresync.testing.Steps.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A new folder of many files is placed by one rename, with every care that a single file gets. */
class NewFolderIT extends TwoMachines {
  private static final int FILES = 40;

  @BeforeEach
  void pushAFolder() {
    for (int file = 0; file < FILES; file++) {
      a.write("secrets/new/" + file, "content " + file);
    }
    a.write("secrets/new/.gitignore", "kept").chmod("secrets/new/1", "r-x------").run("push").ok();
  }

  @Test
  void oneRenamePlacesItAndItIsOnTheDiskBeforeTheRecord() {
    // As a pull would leave it that was stopped before it synced anything.
    b.exec("mkdir", "secrets").ok();
    List<String> steps = new ArrayList<>();
    pull(step -> {
          steps.add(
              step.kind()
                  + " "
                  + b.directory()
                      .relativize(step.path())
                      .toString()
                      .replaceFirst("record-.*", "record"));
          return Fate.PROCEED;
        })
        .ok();

    assertThat(steps)
        .filteredOn(step -> step.startsWith("RENAME secrets"))
        .containsExactly("RENAME secrets/new");
    for (String folder : List.of("", "secrets", "secrets/new")) {
      assertThat(steps)
          .containsSubsequence(
              "RENAME secrets/new", "SYNC " + folder, "RENAME .git/ignoresync/record");
    }
    assertThat(b.mode("secrets/new")).isEqualTo(b.mode("secrets"));
    assertThat(b.mode("secrets/new/1")).isEqualTo("r-x------");
    assertAllInSync();
  }

  @Test
  void aFileMadeThereAtTheLastMomentIsKept() {
    pullAfter(this::isItsRename, () -> b.write("secrets/new/7", "mine"))
        .fails(3, "1 conflict: secrets/new/7");

    assertThat(b.read("secrets/new/7")).isEqualTo("mine");
    assertThat(Io.filesIn(b.path("secrets"))).hasSize(FILES + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"secrets", "secrets/new"})
  void aLinkThatHasComeMeanwhileIsNotFollowed(String link) throws IOException {
    // Git has had its last say on the paths when the backup of this file is written.
    a.write(".env", "A=2\n").run("push").ok();
    Path outside = Files.createDirectory(temp.resolve("outside"));
    pullAfter(
            step ->
                step.kind() == Kind.WRITE
                    && step.path().startsWith(b.path(".git/ignoresync/backups")),
            () -> {
              Io.run(() -> Files.createDirectories(b.path(link).getParent()));
              b.link(link, outside);
            })
        .exits(3);

    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void anEmptyFolderThatHasComeMeanwhileIsFilledAndNotReplaced() {
    pullAfter(
            this::isStaging,
            () ->
                b.write("secrets/new/x", "")
                    .delete("secrets/new/x")
                    .chmod("secrets/new", "rwx--x---"))
        .ok();

    assertThat(b.mode("secrets/new")).isEqualTo("rwx--x---");
    assertAllInSync();
  }

  @Test
  void itStillInheritsFromItsParent() {
    b.exec("mkdir", "-m", "2750", "secrets").ok();
    b.run("pull").ok();

    b.exec("test", "-g", "secrets/new").ok();
    assertAllInSync();
  }

  @Test
  void aFileThatIsNoLongerIgnoredStaysOut() {
    pullAfter(this::isStaging, () -> b.write(".gitignore", ".env\nsecrets/new/*\n!secrets/new/7\n"))
        .ok()
        .says("skipped secrets/new/7");

    assertThat(Io.filesIn(b.path("secrets")))
        .hasSize(FILES)
        .doesNotContain(b.path("secrets/new/7"));
  }

  @Test
  void acrossFileSystemsItsFilesGoOneByOne() {
    Path gitDir = b.path(".git");
    pull(step ->
            step.source().startsWith(gitDir) && !step.path().startsWith(gitDir)
                ? Fate.EXDEV
                : Fate.PROCEED)
        .ok();

    assertThat(Io.filesIn(b.path("secrets"))).hasSize(FILES + 1);
    assertAllInSync();
  }

  @ParameterizedTest
  @ValueSource(strings = {".GITIGNORE", "7.", "caf\u00e9"})
  void aNameThatSomeFileSystemMayMisreadIsNotUsedForStaging(String name) {
    a.write("secrets/new/" + name, "odd").run("push").ok();
    List<Step> staged = new ArrayList<>();
    pull(step -> {
          if (isStaging(step)) {
            staged.add(step);
          }
          return Fate.PROCEED;
        })
        .ok();

    assertThat(staged).hasSize(FILES + 2).noneMatch(step -> step.path().endsWith(".gitignore"));
    assertThat(b.read("secrets/new/" + name)).isEqualTo("odd");
  }

  private boolean isItsRename(Step step) {
    return step.kind() == Kind.RENAME && step.path().equals(b.path("secrets/new"));
  }

  private boolean isStaging(Step step) {
    return step.kind() == Kind.WRITE && step.path().startsWith(b.path(".git/ignoresync/staging"));
  }

  /** Does something just before the first such step. */
  private Result pullAfter(Predicate<Step> moment, Runnable meanwhile) {
    AtomicBoolean done = new AtomicBoolean();
    Result result =
        pull(
            step -> {
              if (moment.test(step) && !done.getAndSet(true)) {
                meanwhile.run();
              }
              return Fate.PROCEED;
            });
    assertThat(done).isTrue();
    return result;
  }

  private Result pull(Function<Step, Fate> decide) {
    return Steps.run(b, b.home(), decide, "pull");
  }

  private void assertAllInSync() {
    assertThat(b.states().values()).hasSize(FILES + 2).containsOnly("in-sync");
  }
}
