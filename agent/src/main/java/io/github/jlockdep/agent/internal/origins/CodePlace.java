package io.github.jlockdep.agent.internal.origins;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A folder or a jar that classes are loaded from.
 *
 * @param name what a pattern is matched with: a jar's file name, or a folder's path up to its last
 *     slash
 * @param artifact the jar's name without its extension; empty for a folder
 * @param jar null for a folder, and for what lies inside another archive
 */
record CodePlace(String name, String artifact, @Nullable File jar, boolean ownByDefault) {
  private static final String EXTENSION = ".jar";

  /**
   * Takes the path of a URL. In it, {@code !} leads into an archive, as in {@code
   * file:/app.jar!/lib/cache.jar!/} or {@code /app.jar/!classes/!/}.
   */
  static CodePlace of(String urlPath, @Nullable File mainJar) {
    String path = decoded(urlPath);
    path = path.endsWith("!/") ? path.substring(0, path.length() - 2) : path;
    path =
        path.startsWith("file:") || path.startsWith("nested:")
            ? path.substring(path.indexOf(':') + 1)
            : path;
    int inside = Math.max(path.indexOf("ar!/"), path.indexOf("ar/!"));
    File file = new File(inside < 0 ? path : path.substring(0, inside + 2));
    String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('!')) + 1);
    if (inside < 0 && last.isEmpty()) {
      return new CodePlace(path, "", null, !path.isEmpty());
    }
    if (inside >= 0 && last.endsWith(EXTENSION)) {
      return new CodePlace(last, withoutExtension(last), null, false);
    }
    return new CodePlace(
        file.getName(), withoutExtension(file.getName()), file, isSame(file, mainJar));
  }

  /** A launcher inside the jar may spell its path as it was given, not as the JDK resolves it. */
  private static boolean isSame(File file, @Nullable File mainJar) {
    try {
      return mainJar != null && (file.equals(mainJar) || file.getCanonicalFile().equals(mainJar));
    } catch (IOException | SecurityException unresolved) {
      return false;
    }
  }

  private static String withoutExtension(String name) {
    return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }

  private static String decoded(String path) {
    try {
      return path.indexOf('%') < 0
          ? path
          : URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException neverEncoded) {
      return path;
    }
  }
}
