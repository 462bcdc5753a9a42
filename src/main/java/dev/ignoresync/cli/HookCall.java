package dev.ignoresync.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ignoresync.hooks.Hook;
import dev.ignoresync.hooks.HookRun;
import dev.ignoresync.hooks.PlainText;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.sync.Change;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Report;
import dev.ignoresync.worktree.Outgoing;
import dev.ignoresync.worktree.WorkTree;
import java.io.IOException;
import java.util.Optional;

/** One call from a Git hook. Its exit code is 0, or 3 to stop a push. */
record HookCall(Wiring wiring, Hook hook, boolean global, HookView view)
    implements HookRun.Context {
  HookCall(Wiring wiring, Hook hook, boolean global) {
    this(wiring, hook, global, new HookView(wiring.output()));
  }

  int run(String remote) {
    Optional<WorkTree> tree = wiring.workTreeIfAny();
    if (tree.isEmpty()
        || wiring.invocation().variable("IGNORESYNC_SKIP").equals(Optional.of("1"))) {
      return 0;
    }
    try {
      HookRun run = new HookRun(tree.get(), wiring.surroundings(), global, view, this);
      (hook == Hook.PRE_PUSH ? run.push(new Outgoing(tree.get(), remote, refs())) : run.pull(hook))
          .ifPresent(
              report -> {
                // A push that ends in a conflict has told of its merges already.
                if (hook != Hook.PRE_PUSH || report.with(Change.Action.CONFLICT).isEmpty()) {
                  changed(report);
                }
                HookView.requireDone(report);
              });
      return 0;
    } catch (Failure e) {
      boolean stops =
          hook == Hook.PRE_PUSH
              && (e instanceof PlainText || tree.get().config().flag("ignoresync.strict", false));
      view.failure(
          e instanceof PlainText
              ? "push stopped"
              : stops
                  ? "push stopped by ignoresync.strict"
                  : hook == Hook.PRE_PUSH ? "not pushed" : "not pulled",
          e);
      return stops ? ExitCodes.of(Failure.Kind.DECISION) : 0;
    }
  }

  @Override
  public boolean hasIdentity() {
    return wiring.hasRepository();
  }

  @Override
  public Replica replica(Observer observer) {
    return wiring.replica(observer);
  }

  @Override
  public Author author() {
    return wiring.author();
  }

  @Override
  public void changed(Report report) {
    view.changes(report);
  }

  private String refs() {
    try {
      return wiring.invocation().terminals().in()
          ? ""
          : new String(wiring.invocation().in().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw Failure.other("cannot read from Git what it pushes", "Push again.").causedBy(e);
    }
  }
}
