package dev.ignoresync.vault;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.util.Native;
import com.github.luben.zstd.util.ZstdVersion;
import dev.ignoresync.model.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The native zstd library, which zstd-jni would otherwise unpack to the temp folder at each start.
 */
public final class Zstandard {
  private Zstandard() {}

  static void load() {
    try {
      Native.load();
    } catch (LinkageError e) {
      throw Failure.other(
              "cannot load the zstd library",
              "Run installer/install.sh again; it puts the library beside the program.")
          .causedBy(e);
    }
  }

  /** For the installer: writes this system's library to the file {@code args[0]} and loads it. */
  public static void main(String[] args) throws IOException {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch");
    String name = "libzstd-jni-" + ZstdVersion.VERSION;
    String resource =
        system.startsWith("mac")
            ? "/darwin/" + arch.replace("amd64", "x86_64") + "/" + name + ".dylib"
            : system.startsWith("win")
                ? "/win/" + arch + "/" + name + ".dll"
                : "/" + system + "/" + arch + "/" + name + ".so";
    try (InputStream library =
        requireNonNull(Native.class.getResourceAsStream(resource), resource)) {
      Files.copy(library, Path.of(args[0]));
    }
    System.setProperty("ZstdNativePath", args[0]);
    load();
  }
}
