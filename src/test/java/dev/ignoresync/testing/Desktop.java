package dev.ignoresync.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A private D-Bus, on which a real gnome-keyring-daemon can be started for one machine. */
public final class Desktop implements AutoCloseable {
  private final Shell shell;
  private final List<Process> daemons = new ArrayList<>();

  /** A bus with no service on it, and none that it could start. */
  public Desktop(Shell machine) {
    Path socket = machine.home().resolve("bus");
    shell =
        machine
            .without("IGNORESYNC_KEYSTORE")
            .with("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + socket);
    shell.write(
        socket + ".conf",
        "<busconfig><type>session</type><listen>unix:path="
            + socket
            + "</listen><auth>EXTERNAL</auth><policy context='default'><allow"
            + " send_destination='*'/><allow receive_sender='*'/><allow"
            + " own='*'/></policy></busconfig>");
    daemons.add(
        shell
            .through(
                Programs.require("dbus-daemon"), "--nofork", "--config-file=" + socket + ".conf")
            .start());
    Io.await("the daemon", () -> Files.exists(socket));
  }

  public Shell shell() {
    return shell;
  }

  public Desktop withUnlockedKeyring() {
    Process daemon =
        shell
            .through(
                Programs.require("gnome-keyring-daemon"),
                "--foreground",
                "--unlock",
                "--components=secrets",
                "--control-directory=" + shell.home().resolve("control"))
            .start();
    daemons.add(daemon);
    Io.run(
        () -> {
          try (OutputStream password = daemon.getOutputStream()) {
            password.write("password".getBytes(UTF_8));
          }
        });
    Io.await("the daemon", () -> service("ReadAlias", "string:default").out().contains("/login"));
    return this;
  }

  public void lock() {
    service("Lock", "array:objpath:/org/freedesktop/secrets/collection/login").ok();
  }

  /** Freezes or thaws the keyring, with STOP or CONT. */
  public void signalKeyring(String signal) {
    shell.exec("sh", "-c", "kill -" + signal + " " + daemons.get(1).pid()).ok();
  }

  @Override
  public void close() {
    daemons.forEach(daemon -> Io.run(() -> daemon.destroyForcibly().waitFor()));
  }

  private Result service(String method, String argument) {
    return shell.exec(
        Programs.require("dbus-send"),
        "--session",
        "--print-reply",
        "--dest=org.freedesktop.secrets",
        "/org/freedesktop/secrets",
        "org.freedesktop.Secret.Service." + method,
        argument);
  }
}
