package dev.ignoresync.store;

import org.jspecify.annotations.Nullable;

/** A store's token for one state of an object. Only equality has a meaning. */
public record Version(String token) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Version that && token.equals(that.token);
  }

  @Override
  public int hashCode() {
    return token.hashCode();
  }
}
