package io.github.jlockdep.plugins.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder into which test JVMs write their reports. It need not exist. */
public record ReportFolder(Path path) {

  /** The reports in the folder itself, however old. */
  public List<Path> reports() throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
    }
  }

  /** Comes before a run, as an old report could close a cycle that the code no longer has. */
  public void deleteReports() throws IOException {
    for (Path report : reports()) {
      Files.delete(report);
    }
  }
}
