package dev.ignoresync.ui;

import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Transfer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps what an operation says, for the page to ask for. */
final class Progress implements Observer {
  /** How far it is. {@code total} is 0 while no content is moving. */
  record Step(String message, long done, long total) {}

  static final Step NONE = new Step("", 0, 0);

  private final Set<String> warnings = new LinkedHashSet<>();
  private Step step = NONE;

  synchronized Step step() {
    return step;
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void warning(String message) {
    warnings.add(message);
  }

  @Override
  public synchronized void progress(String message) {
    step = new Step(message, step.done(), step.total());
  }

  @Override
  public void detail(String message) {}

  @Override
  public synchronized Transfer transfer(Transfer.Direction direction, long bytes) {
    step = new Step(direction == Transfer.Direction.UP ? "Uploading" : "Downloading", 0, bytes);
    return new Transfer() {
      @Override
      public void advance(long more) {
        add(more);
      }

      @Override
      public void close() {
        progress("Finishing");
      }
    };
  }

  private synchronized void add(long bytes) {
    step = new Step(step.message(), step.done() + bytes, step.total());
  }
}
