package dev.ignoresync.device;

import com.github.javakeyring.Keyring;
import com.github.javakeyring.KeyringStorageType;
import dev.ignoresync.keys.Secret;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.RandomId;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The system's keystore: Secret Service, the macOS Keychain or the Windows Credential Manager. It
 * holds only the key that seals the State, since Windows limits the size of an item.
 */
final class OsKeystore {
  private static final String SERVICE = "ignoresync";

  /** An unlock prompt that nobody answers would block for minutes. */
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  private static final String UNLOCK =
      "Unlock the keystore, as logging in to the desktop does, then run the command again.";

  /** Ours, and those that the libraries start from them. */
  private static final ThreadGroup THREADS = new ThreadGroup("keystore");

  static {
    // An ending JVM waits 300 ms for a thread that is still reading from D-Bus.
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(THREADS::interrupt));
    } catch (IllegalStateException alreadyEnding) {
      THREADS.interrupt();
    }
  }

  private interface Use<T> {
    T apply(Keyring keyring) throws Exception;
  }

  private final KeyringStorageType type;
  private final SecretService secretService;

  OsKeystore(Map<String, String> variables) {
    String system = System.getProperty("os.name");
    type =
        system.startsWith("Mac")
            ? KeyringStorageType.OSX_KEYCHAIN
            : system.startsWith("Windows")
                ? KeyringStorageType.WINDOWS_CREDENTIAL_STORE
                : KeyringStorageType.GNOME_KEYRING;
    secretService = new SecretService(variables);
  }

  /** Whether this machine has a keystore at all. One that is locked or silent is a failure. */
  boolean exists() {
    if (type != KeyringStorageType.GNOME_KEYRING) {
      return true;
    }
    SecretService.Status status = inTime(secretService::status);
    if (status == SecretService.Status.LOCKED) {
      throw Failure.access("the keystore is locked", UNLOCK);
    }
    return status == SecretService.Status.UNLOCKED;
  }

  Secret read(RandomId item) {
    if (!exists()) {
      throw Failure.access(
          "this machine's keys are sealed by the desktop's keystore, which is not reachable from"
              + " here",
          "Run the command from the desktop. Or keep a second State for use here: set"
              + " IGNORESYNC_HOME to a new folder and run activate.");
    }
    return use(
        keyring -> Secret.of(HexFormat.of().parseHex(keyring.getPassword(SERVICE, account(item)))),
        "the keystore did not give the key of this machine's State",
        UNLOCK
            + " If its ignoresync item was deleted, move the State's file aside and run: git"
            + " ignoresync activate");
  }

  /** A keystore can drop a write without a word, so it is read back. */
  void write(RandomId item, Secret secret) {
    String problem = "the keystore did not keep the key for this machine's State";
    String fix = UNLOCK + " To use an owner-only file instead, set IGNORESYNC_KEYSTORE=file.";
    String text = HexFormat.of().formatHex(secret.reveal());
    boolean kept =
        use(
            keyring -> {
              keyring.setPassword(SERVICE, account(item), text);
              return text.equals(keyring.getPassword(SERVICE, account(item)));
            },
            problem,
            fix);
    if (!kept) {
      throw Failure.access(problem, fix);
    }
  }

  void delete(RandomId item) {
    use(
        keyring -> {
          keyring.deletePassword(SERVICE, account(item));
          return true;
        },
        "the keystore still has the item " + account(item) + ", which opens nothing any more",
        "Delete it by hand.");
  }

  private <T> T use(Use<T> use, String problem, String fix) {
    return inTime(
        () -> {
          // The connection is left to end with the process: closing it can take seconds.
          try {
            return use.apply(Keyring.create(type));
          } catch (Exception e) {
            // The cause stays out: it might quote what the keystore returned.
            throw Failure.access(
                problem + " (" + e.getClass().getSimpleName().replace("Exception", "") + ")", fix);
          }
        });
  }

  private static <T> T inTime(Callable<T> job) {
    FutureTask<T> task = new FutureTask<>(job);
    Thread thread = new Thread(THREADS, task, "keystore");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | InterruptedException e) {
      throw Failure.access(
          "the keystore does not answer; it may be locked, or waiting at a prompt", UNLOCK);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Failure failure
          ? failure
          : Failure.access(
                  "the keystore cannot be used",
                  UNLOCK
                      + " To use an owner-only file for a new State, set IGNORESYNC_KEYSTORE=file.")
              .causedBy(e);
    }
  }

  private static String account(RandomId item) {
    return "state-" + item;
  }
}
