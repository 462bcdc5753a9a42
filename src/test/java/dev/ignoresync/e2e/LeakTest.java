package dev.ignoresync.e2e;

import static dev.ignoresync.e2e.Markers.CONTENT;
import static dev.ignoresync.e2e.Markers.PATH;
import static dev.ignoresync.e2e.Markers.PATTERN;
import static dev.ignoresync.e2e.Markers.REPOSITORY;
import static dev.ignoresync.e2e.Markers.TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ignoresync.model.Digest;
import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Takes marked files through the commands and their failures, and looks for the marks. */
@ExtendWith(AwsEmulator.class)
class LeakTest {
  private static final String DOTENV = "secrets/" + PATH + "/.env";
  private static final String BROKEN = "secrets/" + PATH + "/.env.broken";
  private static final String KEY = PATH + ".key";

  @TempDir Path temp;
  private final List<String> shown = new ArrayList<>();
  private final List<String> secrets = new ArrayList<>(Markers.formsOf(CONTENT, TOKEN));
  private final List<String> names = Markers.formsOf(PATH, PATTERN, REPOSITORY);

  @Test
  void onAFolder() {
    Team team = Team.onFolder(temp);
    Shell b = tour(team);
    Markers.assertAbsent(team.store(), secrets);
    Markers.assertAbsent(team.store(), names);

    Io.filesIn(team.store()).stream()
        .filter(file -> file.getParent().endsWith("packs"))
        .forEach(pack -> Io.flipByte(pack, 200));
    verbose(b.delete(KEY), 5, "pull");
    verbose(b, 1, "check", "--deep");
    Io.flipByte(b.home().resolve(".config/ignoresync/state"), 200);
    verbose(b, 4, "status");
    assertNothingWasShown();
  }

  @Test
  void onAws(AwsEndpoint aws) {
    Shell b = tour(Team.onAws(temp, aws.url()));
    b.write(KEY, CONTENT + " refused");
    aws.on("PUT pack", request -> AwsEndpoint.Answer.s3Error(403, "AccessDenied"));
    verbose(b, 4, "push", KEY);
    aws.on("Decrypt", request -> AwsEndpoint.Answer.kmsError("AccessDeniedException"));
    verbose(b, 4, "diff");

    List<AwsEndpoint.Request> requests = aws.takeRequests();
    assertThat(requests)
        .map(AwsEndpoint.Request::what)
        .contains(
            "PUT head", "PUT pack", "PUT revision", "PUT environment", "Decrypt", "CreateStack");
    for (AwsEndpoint.Request request : requests) {
      Markers.assertAbsent(request.what(), request.toString(), secrets);
      Markers.assertAbsent(request.what(), request.toString(), names);
    }
    assertNothingWasShown();
  }

  private Shell tour(Team team) {
    Shell a = team.first();
    Shell b = team.join("b");
    a.git("remote", "set-url", "origin", Markers.REMOTE);
    b.git("remote", "set-url", "origin", Markers.REMOTE);
    verbose(a, 0, "set", "secrets/", "*.key", PATTERN + "*");
    a.write(DOTENV, "A=" + CONTENT + "\n")
        .write(KEY, CONTENT + "\n")
        .write(BROKEN, CONTENT + " x\n");
    secrets.addAll(Markers.formsOf(Digest.start().digest((CONTENT + "\n").getBytes(UTF_8))));
    verbose(a, 0, "push");
    verbose(b, 0, "pull");
    verbose(b, 125, "run", "--env-file", BROKEN, "--", "true");

    for (Shell side : List.of(a, b)) {
      String own = CONTENT + side.home().getFileName();
      side.write(DOTENV, "A=" + own + "\n").write(KEY, own + "\n").write(BROKEN, own + " x\n");
    }
    verbose(a, 0, "push");
    verbose(b, 3, "push");
    shown.add(b.answer("?\nd\nn\nd\nn\nd\nn\n", "pull", "--verbose").exits(3).toString());
    for (String command : List.of("status", "preview", "diff", "log", "list")) {
      verbose(b, 0, command);
      verbose(b, 0, command, "--json");
    }
    verbose(b, 0, "pull", "--overwrite");
    verbose(b, 0, "undo");
    verbose(b, 0, "undo", "--list");
    verbose(b, 0, "restore", "--revision", "2");
    verbose(b, 0, "clean", "--force");
    verbose(b, 0, "pull");

    Result rotated = a.run("rotate", "--verbose").ok();
    shown.add(rotated.err());
    shown.add(b.answer(rotated.out().strip() + "a", "activate", "--verbose").exits(2).toString());
    shown.add(b.answer(rotated.out(), "activate", "--verbose").ok().toString());
    verbose(a, 0, "rewrap");
    verbose(a, 0, "gc", "--keep", "1");
    verbose(b, 0, "check", "--deep");
    verbose(b.with("IGNORESYNC_CREDENTIAL", rotated.out()), 0, "status");
    verbose(b.with("IGNORESYNC_CREDENTIAL", rotated.out().strip() + "," + CONTENT), 2, "status");

    secrets.addAll(Markers.keysOf(a));
    secrets.addAll(Markers.keysOf(b));
    for (Shell side : List.of(a, b)) {
      Markers.assertAbsent(side.path(".git/ignoresync"), secrets);
      Markers.assertAbsent(side.path(".git/ignoresync"), Markers.formsOf(PATTERN));
      Markers.assertAbsent(side.home().resolve(".config"), secrets);
    }
    return b;
  }

  private void verbose(Shell shell, int code, String... args) {
    Result result =
        shell.run(Stream.concat(Stream.of("--verbose"), Stream.of(args)).toArray(String[]::new));
    shown.add(result.exits(code).toString());
  }

  private void assertNothingWasShown() {
    assertThat(String.join("", shown)).contains(PATH, REPOSITORY, "at dev.ignoresync");
    shown.forEach(text -> Markers.assertAbsent(text, text, secrets));
  }
}
