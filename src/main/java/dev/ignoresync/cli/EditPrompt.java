package dev.ignoresync.cli;

import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.sync.Pull;
import java.util.Optional;

/** Asks what is to become of a local edit. It shows sizes and modes, never content. */
final class EditPrompt {
  private final Output output;
  private final Prompts prompts;
  private boolean inputEnded;

  EditPrompt(Output output, Prompts prompts) {
    this.output = output;
    this.prompts = prompts;
  }

  Pull.Answer ask(FilePlan file) {
    if (inputEnded) {
      return Pull.Answer.NONE;
    }
    boolean conflict = file.state().isConflict();
    FileVersion mine = file.localFile().toVersion(file.stored());
    FileVersion stored = file.storedFile().version();
    String difference =
        mine.content().equals(stored.content())
            ? " differs from the stored file only in its mode."
            : conflict
                ? " differs from the stored file, which is new to this work tree."
                : " has a local edit that is not pushed.";
    output.say(file.path() + difference);
    output.say("  yours:  " + describe(mine));
    output.say("  stored: " + describe(stored) + ", from revision " + file.storedFile().revision());
    while (true) {
      Optional<String> answer =
          prompts.ask(
              conflict
                  ? "Replace yours? [y]es, [k]eep mine and push it next, or [N]ot now:"
                  : "Replace yours? [y/N]");
      inputEnded = answer.isEmpty();
      switch (answer.orElse("")) {
        case "y", "yes", "t", "take" -> {
          return Pull.Answer.TAKE_STORED;
        }
        case "k", "keep", "keep mine", "mine" -> {
          return Pull.Answer.KEEP_MINE;
        }
        case "", "n", "no", "not now" -> {
          return Pull.Answer.NONE;
        }
        default -> output.say(conflict ? "Please answer y, k or n." : "Please answer y or n.");
      }
    }
  }

  private static String describe(FileVersion version) {
    return Words.size(version.content().size()) + ", mode " + Words.mode(version.mode());
  }
}
