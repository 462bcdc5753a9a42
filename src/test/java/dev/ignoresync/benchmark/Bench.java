package dev.ignoresync.benchmark;

import dev.ignoresync.testing.AwsEmulator;
import dev.ignoresync.testing.Io;
import dev.ignoresync.testing.Programs;
import dev.ignoresync.testing.Shell;
import dev.ignoresync.testing.Team;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** Makes machines that have the installed program, and each peer's store, with default settings. */
record Bench(Path root, Path prefix, AwsEmulator.Running emulator) {
  /** A fresh folder under the root. */
  Path folder() {
    return Io.get(() -> Files.createTempDirectory(root, "run"));
  }

  Shell equip(Shell shell) {
    return shell
        .with("PATH", prefix.resolve("bin") + File.pathSeparator + shell.variables().get("PATH"))
        .through("git", "ignoresync");
  }

  Team onFolder() {
    return onFolder(UnaryOperator.identity());
  }

  Team onFolder(UnaryOperator<Shell> setUp) {
    Team team = new Team(folder(), shell -> setUp.apply(equip(shell)));
    return withPatterns(team.bootstrap("--folder", team.store().toString()));
  }

  Team onAws(String endpoint) {
    return onAws(endpoint, UnaryOperator.identity());
  }

  Team onAws(String endpoint, UnaryOperator<Shell> setUp) {
    return withPatterns(
        new Team(folder(), shell -> setUp.apply(equip(shell).with("AWS_ENDPOINT_URL", endpoint)))
            .bootstrap("--yes"));
  }

  /** A machine with a new restic repository: in a folder, or in a bucket of the emulator. */
  Shell restic(boolean inBucket) {
    Path folder = folder();
    Shell shell =
        Shell.machine(folder.resolve("home"))
            .with("RESTIC_PASSWORD", "benchmark")
            .with(
                "RESTIC_REPOSITORY",
                inBucket
                    ? "s3:" + emulator.url() + "/" + folder.getFileName()
                    : folder.resolve("store").toString());
    shell.exec(Programs.require("restic"), "init").ok();
    return shell;
  }

  /** A machine with an age key, for {@link #PACK} and {@link #UNPACK}. */
  Shell age() {
    Shell shell = Shell.machine(folder().resolve("home"));
    shell.exec(Programs.require("age-keygen"), "-o", "key").ok();
    return shell.with("RECIPIENT", shell.exec("age-keygen", "-y", "key").ok().out().strip());
  }

  static final String PACK = "tar c secrets | gzip | age -r $RECIPIENT >~/secrets.age";
  static final String UNPACK = "age -d -i ~/key ~/secrets.age | gunzip | tar x";

  private static Team withPatterns(Team team) {
    team.first().run("set", "**/.env*", "secrets/").ok();
    return team;
  }
}
