package dev.ignoresync.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBus;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.Properties;

/** Asks D-Bus about the Secret Service. java-keyring cannot tell a locked one from none at all. */
final class SecretService {
  enum Status {
    ABSENT,
    LOCKED,
    UNLOCKED
  }

  private static final String NAME = "org.freedesktop.secrets";
  private static final String ADDRESS = "DBUS_SESSION_BUS_ADDRESS";
  private static final Pattern SOCKET = Pattern.compile("unix:path=([^,;%]+)(,[^;]*)?");

  private final Map<String, String> variables;

  SecretService(Map<String, String> variables) {
    this.variables = variables;
  }

  Status status() throws DBusException {
    Optional<String> address = busAddress();
    if (address.isEmpty()) {
      return Status.ABSENT;
    }
    // java-keyring makes its own connection, and looks here first.
    System.setProperty(ADDRESS, address.get());
    DBusConnection connection =
        DBusConnectionBuilder.forAddress(address.get()).withShared(false).build();
    DBus bus =
        connection.getRemoteObject("org.freedesktop.DBus", "/org/freedesktop/DBus", DBus.class);
    if (!bus.NameHasOwner(NAME) && !List.of(bus.ListActivatableNames()).contains(NAME)) {
      return Status.ABSENT;
    }
    DBusPath collection =
        connection
            .getRemoteObject(NAME, "/org/freedesktop/secrets", Aliases.class)
            .readAlias("default");
    if (collection.getPath().equals("/")) {
      // The service is installed, but nobody ever made a keyring: a server with desktop packages.
      return Status.ABSENT;
    }
    Boolean locked =
        connection
            .getRemoteObject(NAME, collection.getPath(), Properties.class)
            .Get("org.freedesktop.Secret.Collection", "Locked");
    return locked ? Status.LOCKED : Status.UNLOCKED;
  }

  /** The one method of the service that is needed here. */
  @DBusInterfaceName("org.freedesktop.Secret.Service")
  public interface Aliases extends DBusInterface {
    @DBusMemberName("ReadAlias")
    DBusPath readAlias(String name);
  }

  /** A container often inherits the address of a bus that it does not have. */
  private Optional<String> busAddress() {
    return Optional.ofNullable(variables.get(ADDRESS))
        .filter(address -> !address.isBlank())
        .or(
            () ->
                Optional.ofNullable(variables.get("XDG_RUNTIME_DIR"))
                    .map(folder -> "unix:path=" + folder + "/bus"))
        .filter(
            address -> {
              Matcher socket = SOCKET.matcher(address);
              return socket.matches()
                  ? isSocket(Path.of(socket.group(1)))
                  : address.startsWith("unix:");
            });
  }

  private static boolean isSocket(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).isOther()
          && !path.startsWith("/dev");
    } catch (IOException e) {
      return false;
    }
  }
}
