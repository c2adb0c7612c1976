package io.github.jlockdep.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A copy of one of the checkout's sample projects, built by a real Maven with this checkout's
 * jlockdep.
 */
final class SampleBuild implements AutoCloseable {
  private static final Path CHECKOUT = Path.of(System.getProperty("test.checkout"));
  private static final String VERSION = System.getProperty("test.version");
  private static final Path GROUP = Path.of("io/github/jlockdep");

  final Path home;
  private final Path repository;
  private final List<Path> links = new ArrayList<>();

  /** How a build ended. */
  record Result(int status, String log) {
    String passed() {
      return expect(status == 0);
    }

    String failed() {
      return expect(status != 0);
    }

    private String expect(boolean met) {
      if (!met) {
        throw new AssertionError("exit status " + status + "\n" + log);
      }
      return log;
    }
  }

  SampleBuild(String folder, Path scratch) throws IOException {
    this(folder, scratch, "Tom's project, copy 2");
  }

  SampleBuild(String folder, Path scratch, String name) throws IOException {
    home = scratch.resolve(name);
    repository = scratch.resolve("local repository");
    Path original = CHECKOUT.resolve(folder);
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.map(original::relativize).toList()) {
        if (!file.toString().contains("target")) {
          Files.copy(original.resolve(file), home.resolve(file));
        }
      }
    }
    linkAllButOurGroup();
    install("jlockdep-parent", "", null);
    install("jlockdep-agent", "agent", "jlockdep.jar");
    for (String module :
        List.of(
            "api",
            "core",
            "integrations/junit",
            "integrations/plugin-support",
            "integrations/maven-plugin")) {
      String artifactId = "jlockdep-" + Path.of(module).getFileName();
      install(artifactId, module, artifactId + "-" + VERSION + ".jar");
    }
  }

  Result maven(String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("test.mavenHome"), "bin", "mvn").toString());
    command.addAll(List.of("-B", "--no-transfer-progress", "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    Path log = home.resolveSibling("build.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    Process maven = builder.start();
    try {
      if (!maven.waitFor(10, TimeUnit.MINUTES)) {
        throw new AssertionError("the build did not end\n" + Files.readString(log));
      }
      return new Result(maven.exitValue(), Files.readString(log));
    } finally {
      maven.descendants().forEach(ProcessHandle::destroyForcibly);
      maven.destroyForcibly();
    }
  }

  void edit(String file, String text, String replacement) throws IOException {
    Path path = home.resolve(file);
    assertThat(path).content().contains(text);
    Files.writeString(path, Files.readString(path).replace(text, replacement));
  }

  /** The first declaration of jlockdep's plugin in one of the checkout's files. */
  static String pluginBlockOf(String file) throws IOException {
    Matcher block =
        Pattern.compile("(?s)<plugin>\\s*<groupId>io.github.jlockdep<.*?</plugin>")
            .matcher(Files.readString(CHECKOUT.resolve(file)));
    assertThat(block.find()).as("a block in " + file).isTrue();
    return block.group();
  }

  /** Whoever deletes the scratch folder must find no way into the user's repository. */
  @Override
  public void close() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  /** The build shares the user's downloads, and neither sees nor changes an installed jlockdep. */
  private void linkAllButOurGroup() throws IOException {
    Path theirs = Path.of(System.getProperty("test.localRepository"));
    Path ours = repository;
    for (Path step : GROUP) {
      Files.createDirectories(ours);
      for (File entry : Objects.requireNonNullElse(theirs.toFile().listFiles(), new File[0])) {
        if (!entry.getName().equals(step.toString())) {
          links.add(Files.createSymbolicLink(ours.resolve(entry.getName()), entry.toPath()));
        }
      }
      theirs = theirs.resolve(step);
      ours = ours.resolve(step);
    }
  }

  private void install(String artifactId, String module, String jar) throws IOException {
    Path folder = repository.resolve(GROUP).resolve(artifactId).resolve(VERSION);
    Files.createDirectories(folder);
    String name = artifactId + "-" + VERSION;
    Files.copy(CHECKOUT.resolve(module).resolve("pom.xml"), folder.resolve(name + ".pom"));
    if (jar != null) {
      Files.copy(CHECKOUT.resolve(module).resolve("target/" + jar), folder.resolve(name + ".jar"));
    }
  }
}
