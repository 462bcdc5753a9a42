package dev.ignoresync.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.transport.URIish;

/**
 * What all clones of one repository share: the remote's host and path, such as {@code
 * github.com/owner/repo}. Stored data is found by it, so these rules can never change.
 */
public record Identity(String text) {
  public static final int MAX_BYTES = 8_192;

  private static final Pattern HELPER = Pattern.compile("^[A-Za-z][\\w+.-]*::");
  private static final Pattern URL =
      Pattern.compile("([A-Za-z][\\w+.-]*)://(?:[^/]*@)?([^/]*)([^?#]*).*");
  private static final Pattern SCP =
      Pattern.compile("(?:[^/]*@)?(\\[[^/\\]]+\\]|[^/:\\\\]{2,}):(.+)");

  /** Hosts that serve SSH on port 443 for another host. */
  private static final Map<String, String> SSH_HOSTS =
      Map.of(
          "ssh.github.com", "github.com",
          "altssh.gitlab.com", "gitlab.com",
          "altssh.bitbucket.org", "bitbucket.org");

  /** The identity of a remote URL, or of a local path, which is read from {@code base}. */
  public static Optional<Identity> ofRemote(String remote, Path base) {
    String address = HELPER.matcher(Typed.trim(remote)).replaceFirst("");
    if (address.isEmpty() || address.length() > MAX_BYTES / 4) {
      return Optional.empty();
    }
    try {
      Matcher url = URL.matcher(address);
      if (url.matches()) {
        return ofUrl(url.group(1), url.group(2), url.group(3), base);
      }
      Matcher scp = SCP.matcher(address);
      return scp.matches() ? hosted(scp.group(1), scp.group(2)) : local(base.resolve(address));
    } catch (URISyntaxException | IllegalArgumentException e) {
      // The exception quotes the URL, which may hold a token.
      return Optional.empty();
    }
  }

  /** The value of {@code ignoresync.identity}: a remote URL, an identity or any name. */
  public static Optional<Identity> ofSetting(String setting, Path base) {
    String value = Typed.trim(setting);
    if (value.contains(":") || value.startsWith("/") || value.length() > MAX_BYTES / 4) {
      return ofRemote(value, base);
    }
    return named(value.toLowerCase(Locale.ROOT));
  }

  private static Optional<Identity> ofUrl(
      String scheme, String authority, String rawPath, Path base) throws URISyntaxException {
    // JGit's parser is slow to load, and leaves a plain path as it is.
    String path =
        rawPath.length() < 2
            ? ""
            : rawPath.matches("/\\w[\\w./-]*")
                ? rawPath
                : new URIish("ssh://host" + rawPath).getPath();
    if (scheme.equalsIgnoreCase("file")) {
      return path.isEmpty() ? Optional.empty() : local(base.resolve(path));
    }
    // A colon that is left after the port would be a password whose slash hid the @.
    String host = authority.replaceFirst(":\\d*$", "");
    return host.isEmpty() || (host.contains(":") && !host.startsWith("["))
        ? Optional.empty()
        : hosted(host, path);
  }

  private static Optional<Identity> hosted(String host, String path) {
    String lower = host.toLowerCase(Locale.ROOT);
    String name = SSH_HOSTS.getOrDefault(lower, lower) + "/" + path.toLowerCase(Locale.ROOT);
    // Azure DevOps gives one repository different paths over SSH and HTTPS.
    return named(
        name.replaceAll("/{2,}", "/")
            .replaceFirst("^ssh\\.dev\\.azure\\.com/v3/([^/]+/[^/]+)/", "dev.azure.com/$1/_git/")
            .replace("%20", " "));
  }

  private static Optional<Identity> local(Path path) {
    return named(path.normalize().toString().replace(File.separatorChar, '/'));
  }

  private static Optional<Identity> named(String name) {
    String text = withoutTrailingSlash(name);
    if (text.endsWith(".git")) {
      text = withoutTrailingSlash(text.substring(0, text.length() - ".git".length()));
    }
    return text.isEmpty() || text.getBytes(UTF_8).length > MAX_BYTES
        ? Optional.empty()
        : Optional.of(new Identity(text));
  }

  private static String withoutTrailingSlash(String text) {
    return text.replaceFirst("(?<!/)/++$", "");
  }

  @Override
  public String toString() {
    return text;
  }
}
