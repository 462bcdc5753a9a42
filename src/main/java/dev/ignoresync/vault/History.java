package dev.ignoresync.vault;

import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Author;
import dev.ignoresync.model.Decoder;
import dev.ignoresync.model.Encoder;
import dev.ignoresync.model.RandomId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A head's index of revisions, oldest first and without gaps. It is never empty. */
public record History(List<Item> items) {
  /**
   * One revision, and when and by whom it was made.
   *
   * @param id tells it from a fork's revision of the same number
   * @param object holds it; this changes if the revision is written again with other packs
   */
  public record Item(long number, RandomId id, RandomId object, Instant time, Author author) {
    Item inNewObject() {
      return new Item(number, id, RandomId.next(), time, author);
    }

    static Item now(long number, Author author) {
      return new Item(
          number,
          RandomId.next(),
          RandomId.next(),
          Instant.ofEpochSecond(Instant.now().getEpochSecond()),
          author);
    }
  }

  public History {
    items = List.copyOf(items);
  }

  public Item oldest() {
    return items.get(0);
  }

  public Item newest() {
    return items.get(items.size() - 1);
  }

  public Optional<Item> find(long number) {
    long index = number - items.get(0).number();
    return index >= 0 && index < items.size()
        ? Optional.of(items.get((int) index))
        : Optional.empty();
  }

  boolean contains(Item item) {
    return find(item.number()).filter(found -> found.id().equals(item.id())).isPresent();
  }

  History plus(Item item) {
    return new History(Stream.concat(items.stream(), Stream.of(item)).toList());
  }

  /** Authors are listed once, which keeps a revision at about 38 bytes of the head. */
  void write(Encoder out) {
    Map<Author, Integer> authors = new LinkedHashMap<>();
    items.forEach(item -> authors.putIfAbsent(item.author(), authors.size()));
    out.list(authors.keySet(), author -> author.write(out));
    out.number(items.get(0).number());
    out.list(
        items,
        item ->
            out.fixed(item.id().bytes())
                .fixed(item.object().bytes())
                .number(Math.max(0, item.time().getEpochSecond()))
                .number(requireNonNull(authors.get(item.author()))));
  }

  static History read(Decoder in) {
    List<Author> authors = in.list(() -> Author.read(in));
    int first = in.number(Integer.MAX_VALUE);
    List<Item> items = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      RandomId id = RandomId.read(in);
      RandomId object = RandomId.read(in);
      long seconds = in.number();
      in.require(seconds < 1L << 40, "a time is out of range");
      items.add(
          new Item(
              (long) first + items.size(),
              id,
              object,
              Instant.ofEpochSecond(seconds),
              authors.get(in.number(authors.size() - 1))));
    }
    in.require(first > 0 && !items.isEmpty(), "it lists no revision");
    return new History(items);
  }
}
