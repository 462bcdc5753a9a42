package dev.ignoresync.sync;

import dev.ignoresync.model.Base;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.vault.Head;
import dev.ignoresync.vault.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The newest head that a work tree has seen, and its base in that head's lineage. They are one
 * record, so that a base can never outlive the head that guards it against a rollback.
 *
 * @param abandoned the lineages that were seen before this one; going back to one is a rollback
 */
record Memory(Snapshot seen, Base base, List<RandomId> abandoned) {
  /** Moves on to a head. One that goes back is refused, unless {@code resetting}. */
  Memory advance(Snapshot snapshot, boolean resetting, Observer observer) {
    Optional<String> regression = regressionOf(snapshot.head());
    if (regression.isPresent() && !resetting) {
      throw Failure.integrity(
          "the store was rolled back: " + regression.get(),
          "Put the newer head back, or accept the store as it is with: git ignoresync pull"
              + " --reset");
    } else if (regression.isPresent()) {
      observer.warning("accepting a store that was rolled back: " + regression.get());
    } else if (snapshot.head().lineage().equals(seen.head().lineage())) {
      return with(snapshot, base);
    } else {
      observer.warning(
          "this repository was started afresh in the store, so files that differ from it are"
              + " conflicts");
    }
    return restartedAt(snapshot);
  }

  private Optional<String> regressionOf(Head head) {
    return head.regressionFrom(seen.head())
        .or(
            () ->
                abandoned.contains(head.lineage())
                    ? Optional.of("it is from before this repository was started afresh")
                    : Optional.empty());
  }

  /** Moves on to a head that does not continue the one seen, and so has no base. */
  Memory restartedAt(Snapshot snapshot) {
    return new Memory(
        snapshot,
        Base.NONE,
        Stream.concat(abandoned.stream(), Stream.of(seen.head().lineage()))
            .filter(lineage -> !lineage.equals(snapshot.head().lineage()))
            .toList());
  }

  Memory with(Snapshot snapshot, Base other) {
    return new Memory(snapshot, other, abandoned);
  }

  Encoder encode() {
    Encoder out = new Encoder();
    seen.write(out);
    base.write(out);
    return out.list(abandoned, lineage -> out.fixed(lineage.bytes()));
  }

  static Memory read(Decoder in) {
    return new Memory(Snapshot.read(in), Base.read(in), in.list(() -> RandomId.read(in)));
  }
}
