package io.github.jlockdep.agent.internal.options;

import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns the paths in options into files. */
public final class UserPaths {
  private UserPaths() {}

  /**
   * Under the C locale, as in many containers, the JDK refuses a name with non-ASCII letters. A
   * file URI gets their UTF-8 bytes through all the same.
   */
  public static Path of(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException unmappable) {
      if (File.separatorChar != '/' || text.indexOf(0) >= 0) {
        throw unmappable;
      }
      String absolute = text.startsWith("/") ? text : System.getProperty("user.dir") + "/" + text;
      StringBuilder uri = new StringBuilder("file://");
      for (byte next : absolute.getBytes(StandardCharsets.UTF_8)) {
        uri.append(
            next == '/' ? "/" : "%" + Integer.toHexString(0x100 | (next & 0xff)).substring(1));
      }
      return Path.of(URI.create(uri.toString()));
    }
  }
}
