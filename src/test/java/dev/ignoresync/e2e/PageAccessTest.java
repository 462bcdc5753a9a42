package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.ServedPage;
import dev.ignoresync.testing.Shell;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who the page's server answers, and what it never gives out. Plain HTTP. */
class PageAccessTest extends TwoMachines {
  private ServedPage page;

  @BeforeEach
  void serve() {
    page = new ServedPage(a);
  }

  @AfterEach
  void stop() {
    page.close();
  }

  private ServedPage.Response with(String request, String header, String value, String body) {
    Map<String, String> headers = page.headers();
    headers.compute(header, (name, own) -> value);
    return page.send(request, headers, body);
  }

  @Test
  void aRequestNeedsThisLaunchsTokenHostAndOrigin() {
    a.write(".env", "A=2\n");
    String apply = "{\"ticket\":\"" + page.call("plan/push").ticket() + "\"}";
    int port = page.url().getPort();

    try (ServedPage other = new ServedPage(a)) {
      for (String token :
          Arrays.asList(
              null,
              "Bearer ",
              page.token(),
              "Bearer " + page.token() + "0",
              "Bearer " + other.token())) {
        with("POST /api/apply", "Authorization", token, apply).fails(401, "token");
      }
      for (String origin :
          Arrays.asList(
              null, "null", "http://example.invalid", "http://" + other.url().getAuthority())) {
        with("POST /api/apply", "Origin", origin, apply).fails(403, "does not come from the page");
      }
    }
    for (String host :
        Arrays.asList(
            null, "127.0.0.1", "example.invalid:" + port, "127.0.0.1.example.invalid:" + port)) {
      with("POST /api/apply", "Host", host, apply).fails(403, "its own address");
      with("GET /", "Host", host, "").fails(403, "its own address");
    }
    page.send("GET /api/apply", page.headers(), apply).fails(405, "only POST");
    page.send("OPTIONS /api/apply", page.headers(), "").fails(405, "only POST");
    assertThat(a.revision()).isEqualTo(2);

    page.send("POST /api/apply", page.headers(), apply).result();
    assertThat(a.revision()).isEqualTo(3);
  }

  @Test
  void everyAnswerForbidsCachingFramingAndForeignContent() {
    for (ServedPage.Response response :
        List.of(
            page.send("GET /", page.headers(), ""),
            page.call("files"),
            page.call("none"),
            page.send("HEAD /", page.headers(), ""))) {
      assertThat(response.head())
          .contains(
              "cache-control: no-store", "default-src 'none'", "frame-ancestors 'none'", "nosniff")
          .doesNotContain("unsafe-", "access-control-allow");
      assertThat(response.body()).doesNotContain(page.token());
    }
  }

  @Test
  void aMalformedOrOversizedRequestIsRefused() {
    for (String body : List.of("", "[]", "{", "[".repeat(100_000))) {
      page.send("POST /api/files", page.headers(), body).fails(400, "not a JSON object");
    }
    page.send("POST /api/files", page.headers(), " ".repeat(17 << 20) + "{}").fails(413, "16 MiB");
    page.call("plan/push", "paths", List.of()).fails(400, "no valid paths");
    page.call("plan/push", "paths", ".env").fails(400, "no valid paths");
    page.call("plan/restore", "revision", -1).fails(400, "no valid revision");
    page.call("plan/restore", "revision", 99).fails(400, "revision 99");
    page.call("reveal", "ticket", page.call("compare", "path", ".env").ticket(), "row", 7)
        .fails(400, "no valid row");
    page.call("apply", "ticket", "unknown").fails(409, "nothing was done");
  }

  @Test
  void onlySelectedOrStoredFilesCanBeRead() {
    a.write("node_modules/.env", "X=1\n").write("notes.txt", "x").write("secrets/one", "x");
    a.write("tracked.key", "x").commit("tracked.key").link("link.key", a.path("notes.txt"));

    for (String path :
        List.of("node_modules/.env", "notes.txt", ".gitignore", "tracked.key", "secrets")) {
      page.call("compare", "path", path).fails(400, "no selected or stored file");
    }
    page.call("compare", "path", "link.key").fails(400, "symbolic link");
    for (String path :
        List.of("../.gitconfig", a.path(".env").toString(), ".git/config", "", "a\0b")) {
      page.call("compare", "path", path).fails(400, "no valid path");
    }
    for (String path : List.of("/.env", "/../Gate.class", "/%2e%2e/Gate.class", "/none.js")) {
      page.send("GET " + path, page.headers(), "").fails(404, "no such page");
    }
  }

  @Test
  void noValueOrDigestLeavesUnrevealedAndNoMasterKeyEver() {
    String text = "A=hunter2\nKEY=" + team.credential() + "\nB=line-one\\\nc2VjcmV0=\n";
    a.write(".env", text);
    for (String name :
        List.of(
            "files",
            "compare",
            "plan/push",
            "plan/pull",
            "revisions",
            "backups",
            "patterns",
            "patterns/try",
            "checks",
            "keys")) {
      assertThat(page.call(name, "path", ".env", "lines", List.of("*")).result().toString())
          .doesNotContain(
              "hunter2", "c2VjcmV0", team.credential(), Digest.of(text.getBytes(UTF_8)).toString());
    }
    assertThat(page.call("plan/push").ticket()).isNotEqualTo(page.call("plan/push").ticket());

    String ticket = page.call("compare", "path", ".env").ticket();
    assertThat(page.call("reveal", "ticket", ticket, "row", 0).result())
        .hasToString("{\"stored\":\"1\",\"local\":\"hunter2\"}");
    assertThat(page.call("reveal", "ticket", ticket, "row", 1).result())
        .hasToString("{\"local\":\"(Credential hidden)\"}");
  }

  @Test
  void whatKeepsItFromStartingIsAClearError() {
    int port = page.url().getPort();
    a.run("ui", "--port", "" + port).fails(1, "port " + port + " is in use", "--port").printsOnly();
    a.run("ui", "--port", "70000").fails(2, "70000 is not a port");
    a.cd("..").run("ui").fails(2, "not inside a Git work tree");
    team.cloneOn("c").run("ui").fails(4, "not activated");

    page.close();
    page = new ServedPage(a, "ui", "--no-browser", "--port", "" + port);
    assertThat(page.url()).hasPort(port);
  }

  @Test
  void theBrowserIsGivenAPrivateFileAndNeitherTheTokenNorTheCredential() {
    Shell home = a.cd("..");
    home.write("my browser", "#!/bin/sh\n{ echo \"$@\"; env; } >~/part && mv ~/part ~/given\n")
        .chmod("my browser", "rwx------");
    Shell shell =
        a.with("BROWSER", home.path("my browser").toString())
            .with("IGNORESYNC_CREDENTIAL", team.credential());

    try (ServedPage opened = new ServedPage(shell, "ui")) {
      Io.await("the browser", () -> Files.exists(home.path("given")));
      assertThat(home.read("given") + opened.err())
          .doesNotContain(opened.token(), team.credential());
      Path file = Path.of(URI.create(home.read("given").lines().findFirst().orElseThrow()));
      assertThat(file).startsWith(a.path(".git")).content().contains("url=" + opened.url());
      assertThat(a.mode(file.toString())).isEqualTo("rw-------");

      opened.call("files").result();
      assertThat(file).doesNotExist();
    }
  }

  @Test
  void withoutABrowserThePageIsServedAllTheSame() {
    try (ServedPage unopened =
        new ServedPage(a.with("BROWSER", temp.resolve("none").toString()), "ui")) {
      Io.await("the warning", () -> unopened.err().contains("open the address above yourself"));
      assertThat(unopened.send("GET /", unopened.headers(), "").body()).contains("<title>");
    }
    assertThat(Io.filesIn(a.path(".git/ignoresync")))
        .noneMatch(file -> file.toString().endsWith(".html"));
  }
}
