package io.lariat.blas;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;

/** A folder whose files only this user and root can change, so that code may be loaded from it. */
final class PrivateFolder {
  private static final int ROOT = 0;
  private static final int WRITABLE_BY_OTHERS = 0b000_010_010;

  /** In a sticky folder, such as /tmp, others cannot rename or remove what is ours. */
  private static final int STICKY = 1 << 9;

  final Path path;

  /** Windows has no such modes, and keeps a user's folders private by default. */
  private final boolean unix;

  private int user = -1;

  private PrivateFolder(Path path) {
    this.path = path;
    unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  /** Makes the folder if need be, and refuses it if others could change it or one above it. */
  static PrivateFolder at(Path wanted) throws IOException {
    if (wanted.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      Files.createDirectories(
          wanted,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    } else {
      Files.createDirectories(wanted);
    }
    var folder = new PrivateFolder(wanted.toRealPath());
    for (Path each = folder.path; each != null; each = each.getParent()) {
      if (!folder.isSafe(each, each != folder.path)) {
        throw new IOException("another user owns " + each + " or can write to it");
      }
    }
    return folder;
  }

  /** A new folder among the temporary files. */
  static PrivateFolder temporary() throws IOException {
    return new PrivateFolder(Files.createTempDirectory("lariat"));
  }

  /** Whether a file is there that this user can read, and that nobody else can have changed. */
  boolean holds(Path file) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(file)
        && isSafe(file, false);
  }

  /**
   * Writes a file under a temporary name and renames it into place, so that a JVM that starts at
   * the same moment sees all of it or none of it.
   */
  void write(Path file, byte[] content) throws IOException {
    Path partial = Files.createTempFile(path, "unpacking", ".tmp");
    try {
      Files.write(partial, content);
      if (unix) {
        Files.setPosixFilePermissions(partial, PosixFilePermissions.fromString("rw-r--r--"));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Deletes the folder, as far as the system allows while its libraries are loaded. */
  void delete() {
    for (File file : Objects.requireNonNullElse(path.toFile().listFiles(), new File[0])) {
      file.delete();
    }
    path.toFile().delete();
  }

  private boolean isSafe(Path file, boolean mayBeSticky) throws IOException {
    if (!unix) {
      return true;
    }
    int mode = (int) Files.getAttribute(file, "unix:mode");
    int owner = (int) Files.getAttribute(file, "unix:uid");
    return ((mode & WRITABLE_BY_OTHERS) == 0 || (mayBeSticky && (mode & STICKY) != 0))
        && (owner == ROOT || owner == user());
  }

  /** This process's user. In a container it may have no name, so a new file is asked instead. */
  private int user() throws IOException {
    if (user < 0) {
      Path probe = Files.createFile(path.resolve("owner" + System.nanoTime() + ".tmp"));
      try {
        user = (int) Files.getAttribute(probe, "unix:uid");
      } finally {
        Files.delete(probe);
      }
    }
    return user;
  }
}
