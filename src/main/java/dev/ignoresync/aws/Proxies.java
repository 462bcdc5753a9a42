package dev.ignoresync.aws;

import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests through the proxy in {@code HTTPS_PROXY} or {@code HTTP_PROXY}. It is set for the
 * whole process, since the SDK makes clients of its own for roles and SSO, which read neither.
 */
final class Proxies extends ProxySelector {
  private final Map<String, URI> byScheme;
  private final List<String> exempt;

  private Proxies(Map<String, URI> byScheme, List<String> exempt) {
    this.byScheme = byScheme;
    this.exempt = exempt;
  }

  static void install(AwsSettings settings) {
    Map<String, URI> byScheme = new HashMap<>();
    for (String scheme : List.of("http", "https")) {
      eitherCase(settings, scheme + "_proxy")
          .ifPresent(
              url -> byScheme.put(scheme, parse(url, scheme.toUpperCase(Locale.ROOT) + "_PROXY")));
    }
    if (byScheme.isEmpty()) {
      return;
    }
    List<String> exempt =
        Arrays.stream(
                eitherCase(settings, "no_proxy")
                    .orElse("")
                    .toLowerCase(Locale.ROOT)
                    .split("[,\\s]+", -1))
            .map(name -> name.replaceFirst("^\\*?\\.", ""))
            .toList();
    setDefault(new Proxies(byScheme, exempt));
    // Java refuses to give a password for a tunnel unless it is told that this is wanted.
    System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
    Authenticator.setDefault(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            URI proxy =
                getRequestorType() == RequestorType.PROXY
                    ? byScheme.get(getRequestingURL().getProtocol())
                    : null;
            if (proxy == null || proxy.getUserInfo() == null) {
              return null;
            }
            String[] parts = proxy.getUserInfo().split(":", 2);
            return new PasswordAuthentication(
                parts[0], parts.length > 1 ? parts[1].toCharArray() : new char[0]);
          }
        });
  }

  @Override
  public List<Proxy> select(URI target) {
    URI proxy = byScheme.get(target.getScheme());
    String host = String.valueOf(target.getHost()).toLowerCase(Locale.ROOT);
    if (proxy == null
        || exempt.stream()
            .anyMatch(
                name ->
                    name.equals("*")
                        || host.equals(name)
                        || host.endsWith("." + name)
                        || name.equals(host + ":" + target.getPort()))) {
      return List.of(Proxy.NO_PROXY);
    }
    return List.of(
        new Proxy(
            Proxy.Type.HTTP,
            InetSocketAddress.createUnresolved(
                proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort())));
  }

  @Override
  public void connectFailed(URI target, SocketAddress proxy, IOException cause) {
    // There is no other proxy to turn to, and the request reports the failure.
  }

  private static Optional<String> eitherCase(AwsSettings settings, String name) {
    return settings.variable(name).or(() -> settings.variable(name.toUpperCase(Locale.ROOT)));
  }

  /** Errors never quote the URL, which may hold a password. */
  private static URI parse(String url, String variable) {
    Failure malformed =
        Failure.usage(
            variable + " is not a proxy's http URL",
            "Give it as http://host:port or http://user:password@host:port, with any @ in the"
                + " password as %40.");
    try {
      URI uri = new URI(url.contains("://") ? url : "http://" + url);
      if (!"http".equals(uri.getScheme()) || uri.getHost() == null || uri.getPort() > 0xffff) {
        throw malformed;
      }
      return uri;
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }
}
