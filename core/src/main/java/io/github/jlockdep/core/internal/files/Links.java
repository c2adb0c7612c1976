package io.github.jlockdep.core.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Follows the symbolic links in a path that the user gave, unless one would let another user choose
 * where this process reads or writes with its greater rights.
 */
public final class Links {
  /** As in Linux. */
  private static final int MOST_LINKS = 40;

  private int followed;

  private Links() {}

  /**
   * The path without its links. It need not exist. A relative one stays so, as the folders above
   * the working directory may be closed to this user.
   *
   * @throws FileSystemException if another user's link leads to something that is not that user's
   */
  public static Path resolve(Path path) throws IOException {
    return Ownership.isKnownFor(path) ? new Links().walk(path) : path.toAbsolutePath();
  }

  /** The kernel's own links, as behind {@code /dev/stdout}, may lead to what has no path. */
  static boolean isKernels(Path path) {
    return path.startsWith("/proc");
  }

  private Path walk(Path path) throws IOException {
    Path reached = path.getFileSystem().getPath(path.isAbsolute() ? "/" : ".");
    for (Path name : path) {
      Path next = reached.resolve(name);
      reached = Files.isSymbolicLink(next) && !isKernels(next) ? follow(reached, next) : next;
    }
    return reached;
  }

  private Path follow(Path folder, Path link) throws IOException {
    if (++followed > MOST_LINKS) {
      throw new FileSystemException(link.toString(), null, "too many levels of symbolic links");
    }
    Ownership ownership = Ownership.of(link);
    Path target = walk(folder.resolve(Files.readSymbolicLink(link)));
    if (ownership.isAnotherUsers() && isOpenToOthers(folder) && !owns(ownership.user, target)) {
      throw new FileSystemException(
          link.toString(),
          null,
          "this link is another user's and is not followed; if you trust it, give the path that"
              + " it leads to");
    }
    return target;
  }

  private static boolean isOpenToOthers(Path folder) throws IOException {
    return Ownership.of(folder).isShared() || !Ownership.protectsFiles(folder);
  }

  private static boolean owns(int user, Path path) throws IOException {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS)
        && !isKernels(path)
        && Ownership.of(path).user == user;
  }
}
