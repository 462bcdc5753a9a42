package dev.ignoresync.ui;

import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.sync.Replica;
import dev.ignoresync.sync.Review;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Remembers what the page was shown, so that a later request can be held to it. The browser gets a
 * random ticket and no digest, since a digest would let a short secret be guessed.
 */
final class Tickets<T> {
  private record Shown<T>(RepositoryId repository, T what) {}

  private final int capacity;
  private final Map<String, Shown<T>> shown = new LinkedHashMap<>();

  /** Past {@code capacity}, the oldest ticket lapses. */
  Tickets(int capacity) {
    this.capacity = capacity;
  }

  synchronized String issue(Replica replica, T what) {
    String ticket = RandomId.next().toString();
    shown.put(ticket, new Shown<>(replica.id(), what));
    if (shown.size() > capacity) {
      shown.remove(shown.keySet().iterator().next());
    }
    return ticket;
  }

  /** What the call's ticket stands for, unless the repository or Environment is now another. */
  T redeem(Call call) {
    Shown<T> found = find(call.arguments().text("ticket")).orElseThrow(Review::stale);
    Review.requireSame(found.repository(), call.replica().id());
    return found.what();
  }

  private synchronized Optional<Shown<T>> find(String ticket) {
    return Optional.ofNullable(shown.get(ticket));
  }
}
