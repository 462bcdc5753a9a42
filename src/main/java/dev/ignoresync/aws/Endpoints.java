package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Typed;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;

/** Checks URLs that users give. Errors never quote one, since it may hold a password. */
public final class Endpoints {
  private Endpoints() {}

  /** {@code source} names the flag or variable that gave the URL. */
  public static URI parse(String url, String source) {
    try {
      URI uri = new URI(Typed.trim(url).replaceFirst("/$", ""));
      if (Set.of("http", "https").contains(String.valueOf(uri.getScheme()))
          && uri.getHost() != null
          && uri.getPort() <= 0xffff
          && uri.getUserInfo() == null
          && uri.getQuery() == null
          && uri.getFragment() == null) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw malformed(source);
    }
    throw malformed(source);
  }

  private static Failure malformed(String source) {
    return Failure.usage(
        source + " is not a plain http or https URL",
        "Give it as https://host or https://host:port, with no user or password.");
  }
}
