package io.github.jlockdep.core.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a file that the user has named for output. It may be a device or a pipe too. */
public final class OutputFile {
  private OutputFile() {}

  /** Creates the file and its folder if need be, and empties a file that exists. */
  public static OutputStream open(Path named) throws IOException {
    Path file = Links.resolve(named);
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (folder == null || !Ownership.isKnownFor(file) || Links.isKernels(file)) {
      return Files.newOutputStream(file);
    }
    if (Files.exists(file, NOFOLLOW_LINKS)) {
      if (Files.isDirectory(file) || !mayBePlanted(file, folder)) {
        return Files.newOutputStream(file, TRUNCATE_EXISTING, NOFOLLOW_LINKS);
      }
      Files.delete(file);
    }
    return Files.newOutputStream(file, CREATE_NEW);
  }

  /** Another user's file would let that user read the output, and a hard link would redirect it. */
  private static boolean mayBePlanted(Path file, Path folder) throws IOException {
    Ownership place = Ownership.of(folder);
    boolean linked = (Integer) Files.getAttribute(file, "unix:nlink", NOFOLLOW_LINKS) > 1;
    return linked
        ? place.isShared() || place.isAnotherUsers()
        : place.isShared() && Ownership.of(file).isAnotherUsers();
  }
}
