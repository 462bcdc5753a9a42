package dev.ignoresync.ui;

import dev.ignoresync.admin.Finding;
import dev.ignoresync.device.Environment;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Observer;
import dev.ignoresync.sync.Replica;
import java.util.List;

/**
 * What a command typed now would find. Each request gets its own, since the State, Git's config and
 * the branch can all change while the page is open.
 */
public interface Workplace {
  Replica replica(Observer observer);

  Author author();

  Environment environment();

  /** The results of {@code check}. */
  List<Finding> check(boolean deep);

  /** Does what follows every command that succeeds. */
  void finish();
}
