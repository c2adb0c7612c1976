package io.github.jlockdep.agent.harm;

import io.github.jlockdep.agent.harness.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The third-party jars that the build copies for these tests, in groups. */
final class Jars {
  private Jars() {}

  static Path of(String group, String artifact) {
    return Fork.JAR.resolveSibling("jars").resolve(group).resolve(artifact + ".jar");
  }

  static Path[] all(String... groups) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String group : groups) {
      try (Stream<Path> files = Files.list(Fork.JAR.resolveSibling("jars").resolve(group))) {
        files.sorted().forEach(jars::add);
      }
    }
    return jars.toArray(Path[]::new);
  }
}
