package io.github.jlockdep.agent.harness;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a forked JVM has printed and reported so far. */
public record Outcome(Process process, Path folder) implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  public Outcome await() throws InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      close();
      throw new AssertionError("the JVM did not end\n" + stderr());
    }
    return this;
  }

  /** Waits, while the JVM runs, until the condition holds. */
  public Outcome awaitUntil(Predicate<Outcome> condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    for (boolean alive = true; !condition.test(this); alive = process.isAlive()) {
      if (!alive || Instant.now().isAfter(deadline)) {
        throw new AssertionError("the condition never held\n" + stdout() + stderr());
      }
      Thread.sleep(50);
    }
    return this;
  }

  /** Fails unless the JVM has ended with status 0. */
  public Outcome endedWell() {
    if (status() != 0) {
      throw new AssertionError("exit status " + status() + "\n" + stdout() + stderr());
    }
    return this;
  }

  public int status() {
    return process.exitValue();
  }

  public String stdout() {
    return read(folder.resolve("stdout"));
  }

  public String stderr() {
    return read(folder.resolve("stderr"));
  }

  public Path reportFolder() {
    return folder.resolve("report");
  }

  /** The whole lines of the report with this type. */
  public List<JsonObject> records(String type) {
    try (Stream<Path> files =
        Files.exists(reportFolder()) ? Files.list(reportFolder()) : Stream.empty()) {
      return files
          .sorted()
          .map(Outcome::read)
          .flatMap(text -> text.substring(0, text.lastIndexOf('\n') + 1).lines())
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .filter(record -> record.get("type").getAsString().equals(type))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The last record of each finding. */
  public List<JsonObject> findings() {
    Map<String, JsonObject> byId = new LinkedHashMap<>();
    records("finding").forEach(finding -> byId.put(finding.get("id").getAsString(), finding));
    return List.copyOf(byId.values());
  }

  /** The errors and warnings. */
  public List<JsonObject> loud() {
    return findings().stream()
        .filter(it -> !it.get("severity").getAsString().equals("note"))
        .toList();
  }

  /** The errors and warnings, each as {@code "kind severity"}. */
  public List<String> verdicts() {
    return loud().stream()
        .map(it -> it.get("kind").getAsString() + " " + it.get("severity").getAsString())
        .toList();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
