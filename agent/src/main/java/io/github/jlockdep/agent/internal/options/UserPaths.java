package io.github.jlockdep.agent.internal.options;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Turns the paths in options into files. Under the C locale, as in many containers, the JDK cannot
 * spell a name with non-ASCII letters. A {@link Path} holds their UTF-8 bytes all the same, and a
 * file URI gets them in and out.
 */
public final class UserPaths {
  private UserPaths() {}

  public static Path of(String text) {
    Path path = parse(text);
    if (path.isAbsolute() || !LaunchText.hasLostLetters(System.getProperty("user.dir", ""))) {
      return path;
    }
    try { // The JDK would look for it in a folder with question marks in its name.
      return Files.readSymbolicLink(Path.of("/proc/self/cwd")).resolve(path);
    } catch (IOException notLinux) {
      return path;
    }
  }

  /** The same path as text for a JVM with another working directory, and perhaps another locale. */
  public static String absolute(String text) {
    Path path = of(text).toAbsolutePath();
    return LaunchText.hasLostLetters(path.toString()) ? path.toUri().getPath() : path.toString();
  }

  /** Whether {@link File}, which goes by the path's text, would mean the same file. */
  public static boolean canBeSpelled(Path path) {
    return !LaunchText.hasLostLetters(path.toString());
  }

  private static Path parse(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException unmappable) {
      if (File.separatorChar != '/' || text.indexOf(0) >= 0) {
        throw unmappable;
      }
      if (LaunchText.hasLostLetters(text)) {
        throw new InvalidPathException(
            text, "this locale has lost letters of the path; set LC_ALL=C.UTF-8");
      }
      StringBuilder uri = new StringBuilder("file://");
      for (byte next : ("/" + text).replaceAll("/+", "/").getBytes(StandardCharsets.UTF_8)) {
        uri.append(
            next == '/' ? "/" : "%" + Integer.toHexString(0x100 | (next & 0xff)).substring(1));
      }
      Path fromRoot = Path.of(URI.create(uri.toString()));
      return text.startsWith("/") ? fromRoot : fromRoot.subpath(0, fromRoot.getNameCount());
    }
  }
}
