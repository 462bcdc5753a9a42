package dev.ignoresync.disk;

import java.nio.file.FileSystems;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Permission bits, and files and folders that only their owner can open. */
public final class Modes {
  /** False on Windows, where a user's own folders are private through their access lists. */
  public static final boolean SUPPORTED =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private static final List<PosixFilePermission> LOWEST_BIT_FIRST =
      List.of(
          PosixFilePermission.OTHERS_EXECUTE,
          PosixFilePermission.OTHERS_WRITE,
          PosixFilePermission.OTHERS_READ,
          PosixFilePermission.GROUP_EXECUTE,
          PosixFilePermission.GROUP_WRITE,
          PosixFilePermission.GROUP_READ,
          PosixFilePermission.OWNER_EXECUTE,
          PosixFilePermission.OWNER_WRITE,
          PosixFilePermission.OWNER_READ);

  private Modes() {}

  public static int toBits(Set<PosixFilePermission> permissions) {
    int bits = 0;
    for (PosixFilePermission permission : permissions) {
      bits |= 1 << LOWEST_BIT_FIRST.indexOf(permission);
    }
    return bits;
  }

  public static Set<PosixFilePermission> toPermissions(int bits) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (int bit = 0; bit < LOWEST_BIT_FIRST.size(); bit++) {
      if ((bits & (1 << bit)) != 0) {
        permissions.add(LOWEST_BIT_FIRST.get(bit));
      }
    }
    return permissions;
  }

  /** The attributes that create a file or folder with these bits, less the umask. */
  public static FileAttribute<?>[] atCreation(int bits) {
    return SUPPORTED
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(toPermissions(bits))}
        : new FileAttribute<?>[0];
  }
}
