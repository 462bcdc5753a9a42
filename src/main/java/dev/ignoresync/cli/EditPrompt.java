package dev.ignoresync.cli;

import dev.ignoresync.model.FileVersion;
import dev.ignoresync.model.Words;
import dev.ignoresync.plan.FilePlan;
import dev.ignoresync.sync.FileDiff;
import dev.ignoresync.sync.Pull;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks what is to become of a local edit. It shows content only when told to reveal it. */
final class EditPrompt implements Pull.Decider {
  private final Output output;
  private final Prompts prompts;

  /** Set by an answer for all files, or by the end of input. */
  private Pull.@Nullable Answer forAll;

  EditPrompt(Output output, Prompts prompts) {
    this.output = output;
    this.prompts = prompts;
  }

  @Override
  public Pull.Answer ask(
      FilePlan file, Optional<String> conflict, Function<Boolean, FileDiff> diff) {
    if (forAll != null) {
      return forAll;
    }
    FileVersion mine = file.localFile().toVersion(file.stored());
    FileVersion stored = file.storedFile().version();
    output.say(
        file.path()
            + (mine.content().equals(stored.content())
                ? " differs from the stored file only in its mode."
                : conflict
                    .map(why -> ": " + why + ".")
                    .orElse(" has a local edit that is not pushed.")));
    output.say("  yours:  " + describe(mine));
    output.say("  stored: " + describe(stored) + ", from revision " + file.storedFile().revision());
    while (true) {
      Optional<String> answer =
          prompts.ask(
              "Replace yours? [y/N] (k keeps yours for the next push, d shows a diff, ? more)");
      if (answer.isEmpty()) {
        forAll = Pull.Answer.NONE;
      }
      switch (answer.orElse("")) {
        case "y", "yes", "t", "take" -> {
          return Pull.Answer.TAKE_STORED;
        }
        case "k", "keep", "keep mine" -> {
          return Pull.Answer.KEEP_MINE;
        }
        case "", "n", "no" -> {
          return Pull.Answer.NONE;
        }
        case "ya", "ta", "take all" -> {
          forAll = Pull.Answer.TAKE_STORED;
          return forAll;
        }
        case "ka", "keep all" -> {
          forAll = Pull.Answer.KEEP_MINE;
          return forAll;
        }
        case "d", "diff" -> DiffView.render(diff.apply(false), output::diffLineAtPrompt);
        case "r", "reveal" -> DiffView.render(diff.apply(true), output::diffLineAtPrompt);
        default -> explain();
      }
    }
  }

  private void explain() {
    output.say("  y, ya  back yours up and take the stored file; for this file, or for all");
    output.say("  k, ka  keep yours, and let the next push upload it; for this file, or for all");
    output.say("  n      keep yours, and decide nothing");
    output.say("  d      show what differs, from stored to yours, without any value");
    output.say("  r      reveal the full diff, secrets and all");
  }

  private static String describe(FileVersion version) {
    return Words.size(version.content().size()) + ", mode " + Words.mode(version.mode());
  }
}
