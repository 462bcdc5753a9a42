package dev.ignoresync.keys;

/** The opaque name under which the store and the key service know a repository. */
public record RepositoryId(String hex) {
  @Override
  public String toString() {
    return hex;
  }
}
