package io.github.jlockdep.agent.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A JDK that forked tests run on. */
public record Jdk(Path home, int version) {

  /** The JDK of the build, then one of each other version from 17 up that is installed. */
  public static List<Jdk> all() {
    Map<Integer, Jdk> byVersion = new LinkedHashMap<>();
    byVersion.put(current().version(), current());
    for (Path home : candidates()) {
      int version = versionOf(home);
      if (version >= 17) {
        byVersion.putIfAbsent(version, new Jdk(home, version));
      }
    }
    return List.copyOf(byVersion.values());
  }

  /** The installed JDKs that are too old to be watched. Few machines have one. */
  public static List<Jdk> tooOld() {
    return candidates().stream()
        .map(home -> new Jdk(home, versionOf(home)))
        .filter(jdk -> jdk.version > 0 && jdk.version < 17)
        .toList();
  }

  public static Jdk current() {
    return new Jdk(Path.of(System.getProperty("java.home")), Runtime.version().feature());
  }

  public static Jdk newest() {
    return all().stream().max(Comparator.comparing(Jdk::version)).orElseThrow();
  }

  /** Skips the test if every JDK at hand is 24 or newer, and so has no security manager. */
  public static Jdk withSecurityManager() {
    Jdk oldest = all().stream().min(Comparator.comparing(Jdk::version)).orElseThrow();
    assumeTrue(oldest.version < 24, "no JDK with a security manager");
    return oldest;
  }

  public String tool(String name) {
    return home.resolve("bin").resolve(name).toString();
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }

  /**
   * {@code -Dtest.jdks=} names the other JDKs, or none; by default the usual folder is searched.
   */
  private static List<Path> candidates() {
    String named = System.getProperty("test.jdks", "");
    if (!named.isBlank()) {
      return Arrays.stream(named.split(",")).map(Path::of).toList();
    }
    try (Stream<Path> homes = Files.list(Path.of("/usr/lib/jvm"))) {
      return homes.sorted().toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  private static int versionOf(Path home) {
    try {
      for (String line : Files.readAllLines(home.resolve("release"))) {
        if (line.startsWith("JAVA_VERSION=") && Files.exists(home.resolve("bin/javac"))) {
          return Integer.parseInt(line.replace("\"1.", "\"").split("\\D+")[1]);
        }
      }
      return 0;
    } catch (IOException noJdk) {
      return 0;
    }
  }
}
