package dev.ignoresync.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Pause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this process alive through SIGINT, SIGTERM and SIGHUP, and sees that the child gets each
 * once.
 *
 * <p>Ctrl-C reaches the whole process group, child included, while {@code kill PID} reaches only
 * us, and Java cannot see which it was. So an idle {@code cat} waits in the group as a witness: a
 * signal is passed on only if the witness survives it.
 */
public final class SignalRelay implements AutoCloseable {
  private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

  /** How long the witness may take to die, and how long Git may take to repeat a signal to us. */
  private static final Duration ECHO = Duration.ofMillis(250);

  private final List<Runnable> restorers = new ArrayList<>();
  private final Set<String> beingRelayed = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Process witness;
  private @Nullable Process child;
  private @Nullable String early;

  /** From now on those signals no longer end this process. Calling it again does nothing. */
  public synchronized void arm() {
    if (restorers.isEmpty()) {
      witness = startWitness();
      NUMBERS.keySet().forEach(name -> restorers.add(Signals.handle(name, () -> received(name))));
    }
  }

  /** The number of a signal that came before there was a child. */
  synchronized OptionalInt pending() {
    return early == null ? OptionalInt.empty() : OptionalInt.of(requireNonNull(NUMBERS.get(early)));
  }

  synchronized void relayTo(Process process) {
    child = process;
    if (early != null) {
      send(early, process);
    }
  }

  @Override
  public synchronized void close() {
    restorers.forEach(Runnable::run);
    if (witness != null) {
      witness.destroy();
    }
  }

  private void received(String name) {
    Process target;
    synchronized (this) {
      target = child;
      if (target == null) {
        early = name;
        return;
      }
    }
    if (beingRelayed.add(name)) {
      Process watching = witness;
      Pause.of(ECHO);
      boolean toWholeGroup = watching != null && !watching.isAlive();
      if (toWholeGroup) {
        witness = startWitness();
      }
      beingRelayed.remove(name);
      if (!toWholeGroup || !groupOf(target.pid()).equals(groupOf(ProcessHandle.current().pid()))) {
        send(name, target);
      }
    }
  }

  /** It reads from our pipe, so it ends with this process at the latest. */
  private static @Nullable Process startWitness() {
    try {
      return ChildEnvironment.set(
              new ProcessBuilder("/bin/sh", "-c", "exec cat"),
              Map.of("PATH", System.getenv().getOrDefault("PATH", "") + ":/bin:/usr/bin"))
          .start();
    } catch (IOException noShell) {
      return null;
    }
  }

  private static void send(String name, Process target) {
    try {
      if (target.isAlive()) {
        new ProcessBuilder("/bin/sh", "-c", "kill -s " + name + " " + target.pid()).start();
      }
    } catch (IOException noShell) {
      // On Windows the console itself gives Ctrl-C to the child.
      if (!name.equals("INT")) {
        target.destroy();
      }
    }
  }

  /** A process's group where the system shows it; elsewhere all count as one. */
  private static String groupOf(long pid) {
    try {
      String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1);
      return stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[2];
    } catch (IOException e) {
      return "";
    }
  }
}
