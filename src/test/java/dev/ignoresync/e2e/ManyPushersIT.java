package dev.ignoresync.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Installation;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Sixteen real processes push a file each, at once. */
class ManyPushersIT {
  private static final int MACHINES = 16;

  @TempDir Path temp;

  @Test
  void onAFolder() {
    allSucceed(Team.onFolder(temp));
  }

  @Test
  @ExtendWith(AwsEmulator.class)
  void onS3(AwsEndpoint aws) {
    Team team = Team.onAws(temp, aws.url());
    // The first writes of the head wait for each other, so that fifteen are sure to lose.
    CountDownLatch everyone = new CountDownLatch(MACHINES);
    aws.on(
        "PUT head",
        request -> {
          everyone.countDown();
          Io.run(() -> everyone.await(3, TimeUnit.MINUTES));
          return aws.forward(request);
        });
    aws.takeRequests();
    allSucceed(team);
    List<String> requests = aws.takeRequestNames();
    assertThat(Collections.frequency(requests, "PUT head"))
        .isGreaterThanOrEqualTo(2 * MACHINES - 1);
    assertThat(Collections.frequency(requests, "PUT pack")).isEqualTo(MACHINES);
  }

  private static void allSucceed(Team team) {
    List<Shell> machines =
        IntStream.range(0, MACHINES)
            .mapToObj(i -> team.join("m" + i).write(i + ".key", "from " + i))
            .map(machine -> Installation.on(machine).with("IGNORESYNC_TIMEOUT", "200"))
            .toList();
    Io.atOnce(MACHINES, i -> machines.get(i).run("push")).forEach(Result::ok);

    Shell reader = team.first();
    reader.run("pull").ok();
    IntStream.range(0, MACHINES)
        .forEach(i -> assertThat(reader.read(i + ".key")).isEqualTo("from " + i));
    assertThat(reader.revision()).isEqualTo(1 + MACHINES);
    reader.run("check", "--deep").ok();
  }
}
