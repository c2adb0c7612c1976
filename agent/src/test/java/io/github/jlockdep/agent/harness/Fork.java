package io.github.jlockdep.agent.harness;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts a program in a JVM of its own, under the jar that ships. */
public final class Fork {
  public static final Path JAR =
      Path.of(System.getProperty("test.jar", "target/jlockdep.jar")).toAbsolutePath();

  private final Jdk jdk;
  private final Path folder;
  private final List<String> flags = new ArrayList<>();
  private final List<String> laterFlags = new ArrayList<>();
  private final List<String> classPath = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path jar = JAR;
  private String options = "";
  private boolean withAgent = true;
  private boolean fullJit;

  /** The JVM runs in a new folder inside the given one, and writes its report there. */
  public Fork(Jdk jdk, Path parent) throws IOException {
    this.jdk = jdk;
    folder = Files.createTempDirectory(parent, "fork");
  }

  /** The folder or jar that the class was loaded from. */
  public static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  public Path folder() {
    return folder;
  }

  /** Agent options. They come after {@code report=}, and so can override it. */
  public Fork options(String line) {
    options = line;
    return this;
  }

  /** JVM flags that go before the agent's. */
  public Fork flags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  public Fork flagsAfterAgent(String... more) {
    laterFlags.addAll(List.of(more));
    return this;
  }

  public Fork classPath(Path... entries) {
    Arrays.stream(entries).map(Path::toString).forEach(classPath::add);
    return this;
  }

  public Fork environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  public Fork jar(Path copy) {
    jar = copy;
    return this;
  }

  /** Lets C2 run too. By default it does not: in a short run it takes half the CPU time. */
  public Fork fullJit() {
    fullJit = true;
    return this;
  }

  public Fork withoutAgent() {
    withAgent = false;
    return this;
  }

  public Outcome run(Class<?> main, String... arguments) throws Exception {
    return start(main, arguments).await();
  }

  /**
   * Runs with the given words after the flags: a main class, {@code -jar}, {@code -m} or a file.
   */
  public Outcome run(String... words) throws Exception {
    return start(words).await();
  }

  public Outcome start(Class<?> main, String... arguments) throws IOException {
    classPath(homeOf(main));
    return start(
        Stream.concat(Stream.of(main.getName()), Stream.of(arguments)).toArray(String[]::new));
  }

  /** Starts the JVM. Close the outcome to be sure that it ends. */
  public Outcome start(String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of(jdk.tool("java"), "-Djava.io.tmpdir=" + folder));
    if (!fullJit) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    command.addAll(flags);
    if (withAgent) {
      command.add("-javaagent:" + jar + "=report=" + folder.resolve("report") + "," + options);
    }
    command.addAll(laterFlags);
    if (!classPath.isEmpty()) {
      command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    }
    command.addAll(List.of(words));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    return new Outcome(builder.start(), folder);
  }
}
