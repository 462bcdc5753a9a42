package dev.ignoresync.cli;

import dev.ignoresync.device.CiEnvironment;
import dev.ignoresync.disk.DiskErrors;
import dev.ignoresync.model.Failure;
import dev.ignoresync.process.Child;
import dev.ignoresync.process.SignalRelay;
import dev.ignoresync.sync.Lend;
import dev.ignoresync.sync.Loans;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.StoredVariables;
import dev.ignoresync.worktree.WorkTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    customSynopsis = "git ignoresync run [OPTIONS] [--env-file PATH]... -- COMMAND [ARGUMENT...]",
    modelTransformer = RunCommand.Verbatim.class,
    description = {
      "Lend the stored files to one command.",
      "Writes them over any local ones, runs the command, then puts the work tree back as it was."
          + " Exits with the command's status, or 125 for a failure of its own."
    },
    footer = {
      "",
      "Examples:",
      "  git ignoresync run -- npm start",
      "  git ignoresync run --env-file .env -- npm test"
    })
final class RunCommand implements Subcommand {
  /**
   * The launcher keeps the user's own LC_ALL here: "=" and the value, or nothing if it was unset.
   */
  private static final String USERS_LOCALE = "IGNORESYNC_USERS_LC_ALL";

  @Option(
      names = "--env-file",
      paramLabel = "PATH",
      description = "Write no file, and pass this stored dotenv file as variables.")
  List<String> envFiles = new ArrayList<>();

  @Parameters(paramLabel = "COMMAND", description = "The command and its arguments.")
  List<String> words = new ArrayList<>();

  private int status;

  /** From the command's first word on, everything is the command's, flags too. */
  static final class Verbatim implements CommandLine.IModelTransformer {
    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec spec) {
      spec.parser().stopAtPositional(true);
      return spec;
    }
  }

  @Override
  public void run(Wiring wiring) {
    if (words.isEmpty()) {
      throw Failure.usage("run needs a command", "For example: git ignoresync run -- npm start");
    }
    Map<String, String> variables = usersVariables(wiring.invocation().variables());
    Child child = new Child(wiring.invocation().directory(), variables, words);
    try (SignalRelay signals = new SignalRelay();
        Replica replica = wiring.replica();
        Lend lend = new Lend(replica)) {
      if (envFiles.isEmpty()) {
        lend.begin(
                () -> {
                  noteLender(wiring, replica.tree());
                  signals.arm();
                })
            .forEach(
                file ->
                    wiring
                        .output()
                        .warning(
                            "cannot lend "
                                + file.path()
                                + ": "
                                + file.skipReason().orElseThrow().text()));
      } else {
        variables.putAll(StoredVariables.of(replica, wiring.scope(replica, envFiles).paths()));
        signals.arm();
      }
      status = child.run(signals);
    }
  }

  @Override
  public int exitCode() {
    return status;
  }

  /** The variables for a program of the user's: their own locale, and no Credential. */
  static Map<String, String> usersVariables(Map<String, String> ours) {
    Map<String, String> variables = new HashMap<>(ours);
    variables.remove(CiEnvironment.VARIABLE);
    String locale = variables.remove(USERS_LOCALE);
    if (locale != null) {
      variables.compute(
          "LC_ALL", (name, launchers) -> locale.startsWith("=") ? locale.substring(1) : null);
    }
    return variables;
  }

  /**
   * A settings folder that is mounted read-only must not stop a run, and leave fails there anyway.
   */
  private static void noteLender(Wiring wiring, WorkTree tree) {
    try {
      if (!wiring.isCi()) {
        wiring.stateFile().lenders(wiring.environment()).add(tree.root(), Loans.journalOf(tree));
      }
    } catch (IOException e) {
      wiring.output().detail("cannot note this work tree for leave: " + DiskErrors.reason(e));
    }
  }
}
