package dev.ignoresync.faults;

import dev.ignoresync.testing.AwsEndpoint;
import dev.ignoresync.testing.Result;
import dev.ignoresync.testing.Shell;

/** A command, and what is done beforehand so that it has work to do. */
enum Job {
  FIRST_SET("set", "*.key"),
  SET("set", "--add", "*.pem"),
  PUSH("push"),
  PULL("pull"),
  REWRAP("rewrap"),
  GC("gc", "--keep", "1"),
  RM("rm", "--yes"),
  REPAIR_PACKS("push", "--repair"),
  REPAIR_HEAD("push", "--repair", "--yes");

  private final String command;

  Job(String... words) {
    this.command = String.join(" ", words);
  }

  void prepare(Scene scene) {
    Shell shell = scene.shell();
    switch (this) {
      case FIRST_SET -> shell.git("config", "ignoresync.identity", "example.invalid/new");
      case PUSH -> shell.write(".env", "A=3\n").write("new.key", "new");
      case PULL -> shell.delete(".env").delete("stays.key");
      case REWRAP -> shell.run("rotate").ok();
      case REPAIR_PACKS -> {
        shell.run("gc", "--keep", "1").ok();
        scene.damage("/packs/");
      }
      case REPAIR_HEAD -> scene.damage("/head");
      default -> {}
    }
  }

  /** A repair mostly reads, as the other commands do, so only its writes are made to fail. */
  boolean isTriedAt(AwsEndpoint.Request request) {
    return !command.contains("--repair") || request.method().equals("PUT");
  }

  Result run(Shell shell) {
    return shell.run(command.split(" ", -1));
  }
}
