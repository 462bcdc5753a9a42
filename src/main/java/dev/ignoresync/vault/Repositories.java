package dev.ignoresync.vault;

import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.store.ObjectStore;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the repositories in a store. Only their opaque IDs are to be seen without their keys. */
public final class Repositories {
  private static final Pattern OBJECT = Pattern.compile("([0-9a-f]{32})/.+");

  private Repositories() {}

  /** Every repository that has any object. */
  public static List<RepositoryId> in(ObjectStore store) {
    return store.list("").stream()
        .map(OBJECT::matcher)
        .filter(Matcher::matches)
        .map(key -> new RepositoryId(key.group(1)))
        .distinct()
        .toList();
  }
}
