package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A process that ended well.
 *
 * @param records those of its report, without the graph
 */
record Run(double millis, String stdout, String stderr, List<JsonObject> records) {
  /** The agent option that puts the report where it is looked for. */
  static final String REPORT = "report=report";

  private static final int PATIENCE_MINUTES = 30;
  private static final Set<String> KEPT = Set.of("finding", "unconfirmed", "notice", "summary");

  static Run of(List<String> command, Path folder) throws IOException, InterruptedException {
    return of(command, folder, Set.of(0));
  }

  static Run of(List<String> command, Path folder, Set<Integer> goodStatuses)
      throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    long began = System.nanoTime();
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      double millis = (System.nanoTime() - began) / 1e6;
      if (!ended || !goodStatuses.contains(process.exitValue())) {
        String fate = ended ? "ended with status " + process.exitValue() : "did not end";
        throw new Failure(String.join(" ", command) + "\n" + fate + "\n" + read(out) + read(err));
      }
      return new Run(millis, read(out), read(err), recordsIn(folder.resolve("report")));
    } finally {
      process.destroyForcibly();
    }
  }

  /** What the program printed after the key, on a line of its own. */
  String value(String key) {
    return stdout
        .lines()
        .filter(line -> line.startsWith(key + " "))
        .map(line -> line.substring(key.length() + 1))
        .findFirst()
        .orElseThrow(() -> new Failure("the program printed no " + key + "\n" + stdout + stderr));
  }

  double number(String key) {
    return Double.parseDouble(value(key));
  }

  List<JsonObject> records(String type) {
    return records.stream().filter(it -> it.get("type").getAsString().equals(type)).toList();
  }

  /** The last record of each finding. */
  List<JsonObject> findings() {
    Map<String, JsonObject> byId = new LinkedHashMap<>();
    records("finding").forEach(finding -> byId.put(finding.get("id").getAsString(), finding));
    return List.copyOf(byId.values());
  }

  /** The errors and warnings. */
  List<JsonObject> loudFindings() {
    return findings().stream()
        .filter(it -> !it.get("severity").getAsString().equals("note"))
        .toList();
  }

  /** For a run that wrote its report elsewhere. */
  Run withReportsIn(Path folder) throws IOException {
    return new Run(millis, stdout, stderr, recordsIn(folder));
  }

  private static List<JsonObject> recordsIn(Path report) throws IOException {
    List<JsonObject> records = new ArrayList<>();
    for (Path file : Files.exists(report) ? MoreFiles.listFiles(report) : List.<Path>of()) {
      try (Stream<String> lines = Files.lines(file)) {
        lines
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .filter(it -> KEPT.contains(it.get("type").getAsString()))
            .forEach(records::add);
      }
    }
    return records;
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
