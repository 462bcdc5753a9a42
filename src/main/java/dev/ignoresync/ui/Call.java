package dev.ignoresync.ui;

import dev.ignoresync.sync.Replica;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request to the API. Closing it gives back the work tree's lock. */
final class Call implements AutoCloseable {
  private final Arguments arguments;
  private final Supplier<Workplace> source;
  private final Progress progress = new Progress();
  private @Nullable Workplace workplace;
  private @Nullable Replica replica;

  Call(Arguments arguments, Supplier<Workplace> source) {
    this.arguments = arguments;
    this.source = source;
  }

  Arguments arguments() {
    return arguments;
  }

  Progress progress() {
    return progress;
  }

  Workplace workplace() {
    if (workplace == null) {
      workplace = source.get();
    }
    return workplace;
  }

  Replica replica() {
    if (replica == null) {
      replica = workplace().replica(progress);
    }
    return replica;
  }

  /** For a request that has succeeded. */
  void finish() {
    if (workplace != null) {
      workplace.finish();
    }
  }

  @Override
  public void close() {
    if (replica != null) {
      replica.close();
    }
  }
}
