package io.github.jlockdep.gradle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What this checkout has built, laid out as a Maven repository. */
final class Artifacts {
  static final String VERSION = System.getProperty("test.version");
  private static final Path CHECKOUT = Path.of(System.getProperty("test.checkout"));

  private Artifacts() {}

  static Path publishTo(Path repository) throws IOException {
    publish(repository, "jlockdep-parent", "", null);
    publish(
        repository, "io.github.jlockdep.gradle.plugin", "integrations/gradle-plugin-marker", null);
    publish(repository, "jlockdep-agent", "agent", "jlockdep.jar");
    for (String module :
        List.of(
            "api",
            "core",
            "integrations/junit",
            "integrations/plugin-support",
            "integrations/gradle-plugin")) {
      String artifactId = "jlockdep-" + Path.of(module).getFileName();
      publish(repository, artifactId, module, artifactId + "-" + VERSION + ".jar");
    }
    return repository;
  }

  private static void publish(Path repository, String artifactId, String module, String jar)
      throws IOException {
    Path folder = repository.resolve("io/github/jlockdep").resolve(artifactId).resolve(VERSION);
    if (Files.exists(folder)) {
      return; // An earlier build of the same test has.
    }
    Files.createDirectories(folder);
    String name = artifactId + "-" + VERSION;
    Files.copy(CHECKOUT.resolve(module).resolve("pom.xml"), folder.resolve(name + ".pom"));
    if (jar != null) {
      Files.copy(CHECKOUT.resolve(module).resolve("target/" + jar), folder.resolve(name + ".jar"));
    }
  }
}
