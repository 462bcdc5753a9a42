package dev.ignoresync.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ignoresync.model.Pause;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.AwsEndpoint.Answer;
import dev.ignoresync.testing.Effort;
import dev.ignoresync.testing.RawServer;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Endpoints that are silent, slow, or not S3 at all. */
@ExtendWith(AwsEmulator.class)
class OddEndpointTest {
  @TempDir Path temp;
  private AwsEndpoint aws;
  private Shell a;

  @BeforeEach
  void pushOneFile(AwsEndpoint endpoint) {
    aws = endpoint;
    a = Team.onAws(temp, aws.url()).first();
    a.write(".env", "A=1\n").run("push").ok();
    aws.takeRequests();
  }

  @Test
  void silenceIsWaitedForOnlyTwice() {
    a.with("IGNORESYNC_TIMEOUT", "5s").run("pull").fails(2, "IGNORESYNC_TIMEOUT", "seconds");
    aws.onAny(request -> Fault.STALL.answer(request, () -> aws.forward(request)));
    a.with("IGNORESYNC_TIMEOUT", "1").run("pull").fails(6, "does not answer in time");
    assertThat(aws.takeRequests()).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void aProxysOwnPageIsNeitherAnObjectNorAWriteNorAnEmptyStore() {
    Answer page = new Answer(200, Map.of("content-type", "text/html"), "<html>Log in</html>");
    a.write(".env", "A=2\n");
    for (String request : List.of("GET head", "Decrypt", "PUT pack", "PUT head")) {
      aws.on(request, sent -> page);
      a.run("push").fails(6, "unreachable");
      aws.behave();
    }
    aws.on("Decrypt", sent -> new Answer(200, Map.of(), "{}"));
    a.run("push", "--repair", "--yes").fails(6, "unreachable");
    aws.behave();
    aws.on("GET other", sent -> page);
    a.run("rm", "--yes").fails(6, "unreachable");
    aws.behave();
    a.run("push").ok().says("as revision 3");
    a.run("check", "--deep").ok();
  }

  @Test
  void anAnswerThatTricklesIsNotWaitedForWithoutEnd() throws IOException {
    assumeTrue(Effort.isLong(), "it waits for 18 seconds");
    try (RawServer slow =
        new RawServer(
            (header, socket) -> {
              OutputStream out = socket.getOutputStream();
              out.write(
                  "HTTP/1.1 200 OK\r\nETag: \"1\"\r\nContent-Length: 9000\r\n\r\n".getBytes(UTF_8));
              while (true) {
                out.write(0);
                Pause.of(Duration.ofMillis(100));
              }
            })) {
      a.with("IGNORESYNC_TIMEOUT", "1")
          .with("AWS_ENDPOINT_URL", "http://127.0.0.1:" + slow.port())
          .run("pull")
          .fails(6, "does not answer in time");
    }
  }
}
