package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.RepoPath;
import dev.ignoresync.testing.Io;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.BackupWriter;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.Git;
import dev.ignoresync.worktree.GitConfig;
import dev.ignoresync.worktree.UnfinishedUndo;
import dev.ignoresync.worktree.WorkTree;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class UndoTest extends TwoMachines {
  @Test
  void bringsBackAnOverwrittenEditOfflineAsHeldAndCanItselfBeUndone() throws IOException {
    b.write(".env", "A=mine\n")
        .chmod(".env", "rw-r-----")
        .run("pull", "--overwrite")
        .ok()
        .says("git ignoresync undo 2");
    Files.move(team.store(), temp.resolve("away"));
    b.run("undo").ok().printsOnly("restore .env (held)").says("push PATH");
    assertThat(b.read(".env") + b.mode(".env")).isEqualTo("A=mine\nrw-r-----");
    b.run("undo").ok().printsOnly("restore .env");
    assertThat(b.read(".env") + b.mode(".env")).isEqualTo("A=1\nrw-------");
  }

  @Test
  void anUndoneUpdateIsNotPushedOverTheNewerVersion() {
    byte[] old = Io.random(2 << 20, 1);
    a.write("big.bin", old).run("push").ok();
    b.run("pull").ok();
    a.write("big.bin", "new").run("push").ok();
    b.run("pull").ok();
    b.run("undo").ok();
    assertThat(b.path("big.bin")).hasBinaryContent(old);
    b.run("push").ok().printsOnly().says("it is held");
  }

  @Test
  void undoingAnUndoneDeletionDeletesAgainWithoutLosingALaterEdit() {
    b.run("clean").ok();
    b.run("undo").ok();
    b.write(".env", "A=later\n").run("undo").ok().printsOnly("delete .env");
    b.run("push", "--prune", "--yes").ok().printsOnly();
    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=later\n");
  }

  @Test
  void offlineWhatWasNeverPushedComesBackAndTheRestIsNamed() throws IOException {
    b.write("new.key", "mine").run("clean", "--force").ok();
    String id = backupsOf(b).list().get(0).id();
    Files.move(team.store(), temp.resolve("away"));
    b.run("undo")
        .fails(1, "cannot change .env", "unreachable", "undo " + id)
        .prints("restore new.key (held)");
    Files.move(temp.resolve("away"), team.store());
    b.run("undo", id).ok().printsOnly("restore .env");
  }

  @Test
  void listsAllWorkTreesBackupsButUndoesOnlyItsOwnUnlessOneIsNamed() {
    b.git("worktree", "add", "-q", "../linked");
    b.cd("../linked").write(".env", "A=linked\n").run("pull", "--overwrite").ok();
    b.git("worktree", "remove", "--force", "../linked");
    b.answer(a.run("rotate").ok().out(), "activate").ok();
    b.run("deactivate", "--force", b.keyIds().get(0)).ok();

    b.run("undo").fails(2, "nothing to undo");
    b.run("undo", "../../config").fails(2, "no backup");
    assertThat(b.run("undo", "--list").ok().prints(".env").out())
        .contains("pull, in another work tree");
    b.run(
            "undo",
            b.run("undo", "--list", "--json")
                .json()
                .getAsJsonArray("backups")
                .get(0)
                .getAsJsonObject()
                .get("id")
                .getAsString())
        .ok();
    assertThat(b.read(".env")).isEqualTo("A=linked\n");
  }

  @Test
  void neverWritesWhereGitWouldSeeIt() {
    b.write(".env", "A=mine\n").run("pull", "--overwrite").ok();
    b.commit(".env")
        .run("undo")
        .fails(3, "could not put back .env")
        .prints("keep .env (Git tracks it on this branch)");
    assertThat(b.git("status", "--porcelain")).isEmpty();
  }

  @Test
  void aBackupGoesOnlyWhenItIsOldAndNotAmongTheNewest() {
    Backups backups = backupsOf(b);
    for (int i = 0; i < 53; i++) {
      try (BackupWriter backup = backups.begin("test " + i)) {
        backup.noteCreated(new RepoPath(".env"));
        backup.finish(Backup.Synced.NEVER);
      }
    }
    backups.prune(Instant.now().plus(Duration.ofDays(89)));
    assertThat(backups.list()).hasSize(53);
    backups.prune(Instant.now().plus(Duration.ofDays(91)));
    assertThat(backups.list())
        .map(Backup::command)
        .hasSize(50)
        .startsWith("test 52")
        .endsWith("test 3");
  }

  @Test
  void anUndoThatWasCutShortIsFinishedUnlessAnotherBackupCameSince() {
    b.write(".env", "A=first\n").run("pull", "--overwrite").ok();
    Git git = new Git(b.directory(), b.variables());
    UnfinishedUndo mark = new UnfinishedUndo(WorkTree.find(git, new GitConfig(git)));
    List<Backup> before = backupsOf(b).list();
    b.run("undo").ok();
    mark.begin(before.get(0), before);
    b.run("undo").ok().says("already as they were before that pull");

    mark.begin(before.get(0), before);
    b.write(".env", "A=second\n").run("pull", "--overwrite").ok();
    b.run("undo").ok();
    assertThat(b.read(".env")).isEqualTo("A=second\n");
  }
}
