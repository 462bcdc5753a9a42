package dev.ignoresync.cli;

import dev.ignoresync.hooks.Hook;
import dev.ignoresync.hooks.Installed;
import dev.ignoresync.hooks.LocalHooks;
import dev.ignoresync.hooks.Placement;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Spelling;
import dev.ignoresync.sync.Replica;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "hooks",
    customSynopsis = {"git ignoresync hooks [OPTIONS] install|uninstall|status"},
    description = {
      "Make Git pull on checkout, and push with git push.",
      "Hooks that are already there keep running, and uninstall puts them back. A hook never asks"
          + " and never drops a local edit."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync hooks install",
      "  git ignoresync hooks install --global",
      "  git ignoresync hooks status"
    })
final class HooksCommand implements Subcommand {
  static final List<String> ACTIONS = List.of("install", "uninstall", "status");

  @Option(names = "--global", description = "For this repository and every new clone.")
  boolean global;

  @Parameters(
      paramLabel = "ACTION",
      description = "install, uninstall or status. A hook of your own calls: run HOOK \"$@\"")
  List<String> words = new ArrayList<>();

  private int exitCode;

  @Override
  public void run(Wiring wiring) {
    String action = words.isEmpty() ? "" : words.get(0);
    if (action.equals("run")) {
      Hook hook =
          Hook.named(words.size() > 1 ? words.get(1) : "")
              .orElseThrow(
                  () ->
                      Failure.usage(
                          "hooks run needs a hook's name",
                          "Give post-checkout, post-merge, post-rewrite or pre-push."));
      exitCode = new HookCall(wiring, hook, global).run(words.size() > 2 ? words.get(2) : "");
    } else if (!ACTIONS.contains(action)) {
      throw Failure.usage(
          action.isEmpty() ? "hooks needs an action" : "unknown action '" + action + "'",
          Spelling.nearest(action, ACTIONS).map(word -> "Did you mean '" + word + "'? ").orElse("")
              + "Choose install, uninstall or status.");
    } else if (words.size() > 1) {
      throw Failure.usage(
          "hooks " + action + " does not take the argument '" + words.get(1) + "'",
          "See: git ignoresync hooks -h");
    } else if (action.equals("install")) {
      install(wiring);
    } else if (action.equals("uninstall")) {
      boolean any =
          global ? wiring.globalHooks().uninstall(here(wiring)) : wiring.localHooks().uninstall();
      wiring.output().note(any ? "Removed the hooks." : "There were no hooks to remove.");
      wiring.output().json(() -> Json.object("changed", any));
    } else {
      status(
          wiring.output(), global ? wiring.globalHooks().status() : wiring.localHooks().status());
    }
  }

  @Override
  public int exitCode() {
    return exitCode;
  }

  private void install(Wiring wiring) {
    Output output = wiring.output();
    Optional<Path> launcher = wiring.invocation().launcher();
    Installed installed =
        global
            ? wiring.globalHooks().install(launcher, here(wiring))
            : wiring.localHooks().install(launcher);
    output.json(
        () ->
            Json.object(
                "folder",
                installed.folder().toString(),
                "changed",
                installed.changed(),
                "byHand",
                installed.byHand().stream()
                    .map(hook -> Json.object("name", hook, "line", hook.line()))
                    .toList()));
    if (!installed.byHand().isEmpty()) {
      for (Hook hook : installed.byHand()) {
        output.data("# " + installed.folder().resolve(hook.fileName()));
        output.data(hook.line());
      }
      throw Failure.decision(
          "Git tracks the hooks in "
              + installed.folder()
              + ", or would add them, so they were not written",
          "Add each line above to its hook, in pre-push before any line that reads stdin. A new"
              + " file needs #!/bin/sh and chmod +x.");
    }
    output.note(
        installed.changed()
            ? "Installed the hooks in "
                + installed.folder()
                + ". Git now pulls on checkout and pushes with git push."
            : "The hooks are already installed in " + installed.folder() + ".");
    if (global && !wiring.globalHooks().reachesEveryClone()) {
      output.note(
          "New clones get them. In each other clone that you have, run: git ignoresync hooks"
              + " install");
    } else if (installed.changed() && installed.folder().endsWith("_")) {
      output.note(
          "husky rewrites that folder. For hooks that last, add a line like this to its own: "
              + Hook.POST_CHECKOUT.line());
    }
    if (wiring.hasRepository()) {
      try (Replica replica = wiring.replica()) {
        wiring.stamper().ifPresent(stamper -> stamper.renew(replica, output));
      } catch (Failure e) {
        output.warning("they cannot sync yet: " + e.getMessage() + ". " + e.nextStep());
      }
    }
  }

  private void status(Output output, Placement placement) {
    output.json(
        () ->
            Json.object(
                "folder",
                placement.folder().toString(),
                "hooks",
                placement.hooks().entrySet().stream()
                    .map(hook -> Json.object("name", hook.getKey(), "state", hook.getValue()))
                    .toList()));
    output.data("Hooks in " + placement.folder());
    placement
        .hooks()
        .forEach(
            (hook, state) ->
                output.data(
                    switch (state) {
                      case INSTALLED -> Output.Colour.GREEN;
                      case DISPLACED -> Output.Colour.RED;
                      case ABSENT, OFF -> Output.Colour.PLAIN;
                    },
                    String.format("  %-11s", Json.nameOf(state)),
                    hook.fileName()));
    placement.check(global ? " --global" : "");
    if (placement.with(Placement.State.INSTALLED).isEmpty()) {
      output.note("Install them with: git ignoresync hooks install" + (global ? " --global" : ""));
    }
  }

  private static Optional<LocalHooks> here(Wiring wiring) {
    return wiring.workTreeIfAny().map(tree -> wiring.localHooks());
  }
}
