package io.github.jlockdep.agent.internal.origins;

import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Names libraries by their jars' metadata. It reads files, so only the reporter thread uses it. */
public final class Artifacts {
  private final Map<String, String> described = new HashMap<>();
  private final ClassOrigins origins;

  public Artifacts(ClassOrigins origins) {
    this.origins = origins;
  }

  /** The finding, with the best name for each of its artifacts. Notes are not worth the reading. */
  public Finding describe(Finding finding) {
    if (finding.own() || finding.severity() == Severity.NOTE) {
      return finding;
    }
    List<String> names = new ArrayList<>();
    for (String artifact : finding.attribution().artifacts()) {
      if (!described.containsKey(artifact)) {
        File jar = origins.jarOf(artifact);
        described.put(artifact, jar == null ? artifact : read(jar, artifact));
      }
      names.add(described.get(artifact));
    }
    return finding.withAttribution(new Attribution(false, names));
  }

  private static String read(File file, String fileName) {
    try (JarFile jar = new JarFile(file, /* verify= */ false)) {
      String coordinates = coordinatesOf(jar, fileName);
      Manifest manifest = jar.getManifest();
      if (coordinates != null || manifest == null) {
        return coordinates != null ? coordinates : fileName;
      }
      String version = manifest.getMainAttributes().getValue("Implementation-Version");
      version = version != null ? version : manifest.getMainAttributes().getValue("Bundle-Version");
      return version == null || hasVersion(fileName) ? fileName : fileName + " " + version;
    } catch (IOException | RuntimeException unreadable) {
      return fileName;
    }
  }

  /**
   * A jar that bundles other libraries has their descriptions too, and its name tells which is its
   * own.
   */
  private static @Nullable String coordinatesOf(JarFile jar, String fileName) throws IOException {
    List<String> all = new ArrayList<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith("META-INF/maven/")
          && entry.getName().endsWith("/pom.properties")) {
        Properties pom = new Properties();
        try (InputStream in = jar.getInputStream(entry)) {
          pom.load(in);
        }
        String artifact = pom.getProperty("artifactId");
        String version = pom.getProperty("version");
        if (artifact != null && version != null) {
          String coordinates = pom.getProperty("groupId", "") + ":" + artifact + ":" + version;
          if (fileName.equals(artifact) || fileName.startsWith(artifact + "-" + version)) {
            return coordinates;
          }
          all.add(coordinates);
        }
      }
    }
    return all.size() == 1 && !hasVersion(fileName) ? all.get(0) : null;
  }

  private static boolean hasVersion(String fileName) {
    for (int dash = fileName.indexOf('-');
        dash >= 0 && dash + 1 < fileName.length();
        dash = fileName.indexOf('-', dash + 1)) {
      if (Character.isDigit(fileName.charAt(dash + 1))) {
        return true;
      }
    }
    return false;
  }
}
