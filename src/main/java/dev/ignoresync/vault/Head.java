package dev.ignoresync.vault;

import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Author;
import dev.ignoresync.model.Bytes;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Manifest;
import dev.ignoresync.model.Patterns;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Revision;
import java.util.List;
import java.util.Optional;

/**
 * A repository's verified head. It holds keys only in wrapped form, so a work tree may remember it.
 *
 * @param lineage chosen when the repository is made; a head of another lineage starts afresh
 * @param epoch raised by whatever makes packs uploaded before it unfit to be referred to
 * @param earlierKeys the RepoKeys before the current one, oldest first, each wrapped by it
 */
public record Head(
    WrappedKeys keys,
    Identity identity,
    RandomId lineage,
    long epoch,
    History history,
    List<Bytes> earlierKeys,
    Revision newest) {
  public Head {
    earlierKeys = List.copyOf(earlierKeys);
  }

  /** The head of a new lineage, with these patterns and no files. */
  static Head first(WrappedKeys keys, Identity identity, Patterns patterns, Author author) {
    return new Head(
        keys,
        identity,
        RandomId.next(),
        0,
        new History(List.of(History.Item.now(1, author))),
        List.of(),
        new Revision(1, patterns, Manifest.EMPTY));
  }

  /** Says how this head goes back on one that was seen before, if it does. */
  public Optional<String> regressionFrom(Head seen) {
    if (keys.masterKey().compareTo(seen.keys.masterKey()) < 0) {
      return Optional.of(
          "it is under key "
              + keys.masterKey()
              + ", which is older than key "
              + seen.keys.masterKey());
    } else if (!lineage.equals(seen.lineage)) {
      return Optional.empty();
    } else if (newest.number() < seen.newest.number()) {
      return Optional.of(
          "it is at revision " + newest.number() + ", and was at " + seen.newest.number());
    } else if (epoch < seen.epoch) {
      return Optional.of("it is from before the last change of keys or clean-up");
    } else if (history.find(seen.newest.number()).isPresent()
        && !history.contains(seen.history.newest())) {
      return Optional.of(
          "its revision " + seen.newest.number() + " is not the one that was seen here");
    }
    return Optional.empty();
  }

  Head plus(History.Item item, Revision revision) {
    return new Head(keys, identity, lineage, epoch, history.plus(item), earlierKeys, revision);
  }

  /** The same revisions, or fewer, in other objects. */
  Head nextEpoch(History kept, Revision repointed) {
    return new Head(keys, identity, lineage, epoch + 1, kept, earlierKeys, repointed);
  }

  void writeSealedPart(Encoder out) {
    out.text(identity.text()).fixed(lineage.bytes()).number(epoch);
    history.write(out);
    out.list(earlierKeys, out::fixed);
    newest.write(out);
  }

  static Head readSealedPart(WrappedKeys keys, Decoder in) {
    Head head =
        new Head(
            keys,
            new Identity(in.text(Identity.MAX_BYTES)),
            RandomId.read(in),
            in.number(),
            History.read(in),
            in.list(() -> in.fixed(Secret.WRAPPED_LENGTH)),
            Revision.read(in));
    in.require(
        head.history.newest().number() == head.newest.number(),
        "its index and its revision disagree");
    return head;
  }
}
