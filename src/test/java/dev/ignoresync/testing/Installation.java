package dev.ignoresync.testing;

import dev.ignoresync.disk.Folders;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** The program as install.sh leaves it: under a prefix with spaces, its checkout deleted. */
public final class Installation {
  private static Path prefix;

  private Installation() {}

  public static synchronized Path prefix() {
    if (prefix == null) {
      Path root = Path.of("target", "installation").toAbsolutePath();
      Io.run(() -> Folders.deleteTree(root));
      Shell checkout = checkoutIn(root.resolve("home"));
      // JDK 17 archives no class whose real path has a space, which would slow every test.
      checkout.write("../../real/.keep", "").link("../../my prefix", root.resolve("real"));
      checkout
          .exec("installer/install.sh", "--prefix", root.resolve("my prefix").toString())
          .ok()
          .neverShows("warning");
      checkout.delete(".");
      prefix = root.resolve("my prefix");
    }
    return prefix;
  }

  public static String launcher() {
    return prefix().resolve("bin/git-ignoresync").toString();
  }

  /** The same shell, with commands going through Git to the installed program. */
  public static Shell on(Shell shell) {
    return shell
        .with("PATH", prefix().resolve("bin") + File.pathSeparator + shell.variables().get("PATH"))
        .through("git", "ignoresync");
  }

  /** A built copy of the project on a new machine. */
  public static Shell checkoutIn(Path home) {
    Shell machine = Shell.machine(home);
    Shell checkout = machine.write("checkout/target/.keep", "").cd("checkout");
    for (String part :
        List.of(
            "pom.xml",
            "LICENSE",
            "hooks",
            "infra",
            "installer",
            "man",
            "src",
            "target/ignoresync.jar")) {
      checkout.exec("cp", "-R", Path.of(part).toAbsolutePath().toString(), part).ok();
    }
    return checkout;
  }

  /** The installed program without root's right to ignore permissions, where tests run as root. */
  public static Shell unprivileged(Shell shell) {
    if (!shell.exec("id", "-u").out().strip().equals("0")) {
      return on(shell);
    }
    return shell.through(
        Programs.require("setpriv"),
        "--bounding-set=-dac_override,-dac_read_search",
        "--inh-caps=-all",
        launcher());
  }
}
