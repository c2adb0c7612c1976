package io.github.jlockdep.core.internal.files;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;

/**
 * Who owns a file, and who else may change it. A link stands for itself, not for its target. Root
 * never counts as another user, since it may do anything anyway.
 */
public final class Ownership {
  private static final int ROOT = 0;
  private static final int UNKNOWN = -1;
  private static final int STICKY = 01000;
  private static final int OTHERS_WRITE = 0022;
  private static final int OTHERS_ANYTHING = 0077;

  private static volatile int processUser = UNKNOWN;

  final int user;
  private final int mode;
  private final Object fileKey;

  private Ownership(int user, int mode, Object fileKey) {
    this.user = user;
    this.mode = mode;
    this.fileKey = fileKey;
  }

  /** Whether the file system has Unix's owners and modes. Only then can they be asked for. */
  public static boolean isKnownFor(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  public static Ownership of(Path path) throws IOException {
    Map<String, Object> read =
        Files.readAttributes(path, "unix:uid,mode,fileKey", LinkOption.NOFOLLOW_LINKS);
    return new Ownership(
        (Integer) Objects.requireNonNull(read.get("uid")),
        (Integer) Objects.requireNonNull(read.get("mode")),
        Objects.requireNonNull(read.get("fileKey")));
  }

  /**
   * Whether no other user can replace a file that this one creates in the folder, or a folder on
   * the way to it.
   *
   * @param folder as {@link Links#resolve} gives it
   */
  public static boolean protectsFiles(Path folder) throws IOException {
    if (!isKnownFor(folder)) {
      return true;
    }
    for (Path above = folder; above != null; above = above.getParent()) {
      Ownership ownership = of(above);
      boolean sticky = (ownership.mode & STICKY) != 0;
      if (ownership.isAnotherUsers() || (ownership.isShared() && !sticky)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it belongs to this process's user, and is closed to all others. */
  public boolean isPrivate() throws IOException {
    return user == processUser() && (mode & OTHERS_ANYTHING) == 0;
  }

  /** Whether this was read from the same file as the attributes. */
  public boolean describes(BasicFileAttributes file) {
    return fileKey.equals(file.fileKey());
  }

  boolean isAnotherUsers() throws IOException {
    return user != ROOT && user != processUser();
  }

  /** Whether others than its owner may write to it. */
  boolean isShared() {
    return (mode & OTHERS_WRITE) != 0;
  }

  /** By number: in a container the user often has no name, and {@code user.name} can be set. */
  private static int processUser() throws IOException {
    if (processUser == UNKNOWN) {
      try (InputStream in = new FileInputStream("/proc/self/status")) {
        String status = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        StringTokenizer ids = new StringTokenizer(status.substring(status.indexOf("\nUid:") + 5));
        ids.nextToken(); // The real id comes before the effective one.
        processUser = Integer.parseUnsignedInt(ids.nextToken());
      } catch (FileNotFoundException notLinux) {
        Path probe = Files.createTempFile("jlockdep", null);
        try {
          processUser = of(probe).user;
        } finally {
          Files.delete(probe);
        }
      }
    }
    return processUser;
  }
}
