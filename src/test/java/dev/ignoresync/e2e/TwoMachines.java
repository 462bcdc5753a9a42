package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ignoresync.testing.Failures;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import dev.ignoresync.worktree.Backup;
import dev.ignoresync.worktree.Backups;
import dev.ignoresync.worktree.Git;
import dev.ignoresync.worktree.GitConfig;
import dev.ignoresync.worktree.WorkTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two machines on a folder Environment, each with a clone, both in step on one {@code .env}. */
abstract class TwoMachines {
  @TempDir Path temp;
  Team team;
  Shell a;
  Shell b;

  @BeforeEach
  void syncOneFile() {
    team = Team.onFolder(temp);
    a = team.first();
    b = team.join("b");
    a.write(".env", "A=1\n").chmod(".env", "rw-------").run("push").ok();
    b.run("pull").ok();
  }

  static Backups backupsOf(Shell clone) {
    Git git = new Git(clone.directory(), clone.variables());
    return new Backups(
        WorkTree.find(git, new GitConfig(git)),
        clone.stateFile().load().require("default").backupKeys(),
        Failures.UNOBSERVED);
  }

  /** The contents that a machine's backups hold copies of, newest first. */
  static List<String> backedUp(Shell clone) {
    Backups backups = backupsOf(clone);
    List<String> contents = new ArrayList<>();
    for (Backup backup : backups.list()) {
      for (Backup.Item item : backup.items()) {
        contents.add(
            item.place() instanceof Backup.InStore stored
                ? "revision " + stored.revision()
                : IntStream.range(0, item.version().content().pieces().size())
                    .mapToObj(index -> ISO_8859_1.decode(backups.piece(backup, item, index).data()))
                    .collect(Collectors.joining()));
      }
    }
    return contents;
  }
}
