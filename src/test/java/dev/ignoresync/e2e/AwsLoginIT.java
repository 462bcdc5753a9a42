package dev.ignoresync.e2e;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Bytes;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.RawServer;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Logins for which the SDK makes its own clients, which read the real process's variables. */
@ExtendWith(AwsEmulator.class)
class AwsLoginIT {
  private static final String ROLE = "arn:aws:iam::123456789012:role/member";

  private AwsEndpoint aws;
  private Shell a;

  @BeforeEach
  void pushOneFile(AwsEndpoint endpoint, @TempDir Path temp) {
    aws = endpoint;
    Shell first = Team.onAws(temp, aws.url()).first();
    first.write(".env", "A=1\n").run("push").ok();
    a = Installation.on(first).without("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY").delete(".env");
    aws.takeRequests();
  }

  @Test
  void aRoleIsAssumedAtTheGivenEndpoint() {
    a.write(
        "../.aws/config",
        "[profile base]\n"
            + "aws_access_key_id = base\n"
            + "aws_secret_access_key = x\n"
            + "[profile role]\n"
            + "source_profile = base\n"
            + "role_arn = "
            + ROLE
            + "\n");
    a.write("../.aws/config", ("\uFEFF" + a.read("../.aws/config")).getBytes(UTF_16LE))
        .run("pull", "--profile", "role")
        .ok();
    assertLoggedInBy("AssumeRole");
    aws.on("AssumeRole", request -> Answer.queryError(403, "AccessDenied"));
    a.run("pull", "--profile", "role").fails(4, "denied sts:AssumeRole", "trust policy");
  }

  @Test
  void aWebIdentityTokenIsExchanged() {
    Shell job =
        a.write("../token", "a.web.token")
            .with("AWS_WEB_IDENTITY_TOKEN_FILE", a.path("../token").toString())
            .with("AWS_ROLE_ARN", ROLE);
    job.run("pull").ok();
    assertLoggedInBy("AssumeRoleWithWebIdentity");
    job.delete("../token").run("pull").fails(4, "web identity token");
  }

  @Test
  void anSsoLoginIsUsedUntilItExpires() throws Exception {
    a.write(
        "../.aws/config",
        "[profile sso]\n"
            + "sso_session = work\n"
            + "sso_account_id = 123456789012\n"
            + "sso_role_name = member\n"
            + "[sso-session work]\n"
            + "sso_region = us-east-1\n"
            + "sso_start_url = "
            + aws.url()
            + "/start\n");
    String cache =
        "../.aws/sso/cache/"
            + Bytes.of(MessageDigest.getInstance("SHA-1").digest("work".getBytes(UTF_8)))
            + ".json";
    aws.on(
        "GET other",
        request ->
            new Answer(
                200,
                Map.of(),
                "{\"roleCredentials\":{\"accessKeyId\":\"sso\",\"secretAccessKey\":\"x\",\"sessionToken\":\"t\",\"expiration\":4102444800000}}"));
    a.write(cache, "{\"accessToken\":\"token\",\"expiresAt\":\"2100-01-01T00:00:00Z\"}")
        .run("pull", "--profile", "sso")
        .ok();
    assertLoggedInBy("GET other");
    a.write(cache, "{\"accessToken\":\"token\",\"expiresAt\":\"2020-01-01T00:00:00Z\"}")
        .run("pull", "--profile", "sso")
        .fails(4, "expired", "aws sso login --profile sso");
  }

  @Test
  void httpsGoesThroughTheProxyWithItsPasswordUnlessExempt() throws IOException {
    List<String> seen = new CopyOnWriteArrayList<>();
    try (RawServer proxy =
        new RawServer(
            (header, socket) -> {
              seen.add(header);
              String status =
                  header.contains(": Basic ")
                      ? "502 No Way Through"
                      : "407 Who\r\nProxy-Authenticate: Basic realm=\"x\"";
              socket
                  .getOutputStream()
                  .write(
                      ("HTTP/1.1 " + status + "\r\nConnection: close\r\nContent-Length: 0\r\n\r\n")
                          .getBytes(UTF_8));
            })) {
      Shell behind =
          a.with("AWS_ACCESS_KEY_ID", "x")
              .with("AWS_SECRET_ACCESS_KEY", "x")
              .with("AWS_ENDPOINT_URL", "https://127.0.0.1:1")
              .with("HTTPS_PROXY", "http://me:p%40ss@127.0.0.1:" + proxy.port());
      behind.run("pull").fails(6, "502 No Way Through").neverShows("p%40ss", "p@ss");
      assertThat(seen)
          .allMatch(header -> header.startsWith("CONNECT 127.0.0.1:1 "))
          .anyMatch(
              header ->
                  header.contains(
                      "Basic " + Base64.getEncoder().encodeToString("me:p@ss".getBytes(UTF_8))));

      seen.clear();
      behind.with("NO_PROXY", "example.invalid, 127.0.0.1").run("pull").fails(6, "refused");
      behind
          .with("HTTPS_PROXY", "socks5://me:hunter2@127.0.0.1:1")
          .run("pull")
          .fails(2, "HTTPS_PROXY")
          .neverShows("hunter2");
      assertThat(seen).isEmpty();
    }
  }

  private void assertLoggedInBy(String first) {
    List<AwsEndpoint.Request> requests = aws.takeRequests();
    assertThat(requests)
        .map(AwsEndpoint.Request::what)
        .containsExactly(first, "GET head", "Decrypt", "GET pack");
    assertThat(requests.subList(1, requests.size()))
        .allMatch(request -> request.headers().containsKey("x-amz-security-token"));
  }
}
