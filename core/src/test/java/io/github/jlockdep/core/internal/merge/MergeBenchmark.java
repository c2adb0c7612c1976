package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures how a merge grows: {@code java -Xmx512m MergeBenchmark SAMPLES SCRATCH [CODE_BASES]}.
 *
 * <p>It copies the sample reports in turn until there are 1,000, and merges 250, 500 and all of
 * them. With several code bases, copies differ in every class, frame and id outside the JDK.
 */
public final class MergeBenchmark {
  private static final int REPORTS = 1000;

  private MergeBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<Path> samples = ReportFiles.under(Path.of(arguments[0])).stream().sorted().toList();
    Path scratch = Files.createTempDirectory(Path.of(arguments[1]), "merge");
    int codeBases = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 1;
    List<Path> copies = new ArrayList<>();
    try {
      for (int i = 0; i < REPORTS; i++) {
        String text = Files.readString(samples.get(i % samples.size()));
        String copy = renamed(text, i / samples.size() % codeBases);
        copies.add(Files.writeString(scratch.resolve(i + ".jsonl"), copy));
      }
      Merger.merge(copies.subList(0, REPORTS / 10), Rules.NONE); // Warms the JIT up.
      for (int count = REPORTS / 4; count <= REPORTS; count *= 2) {
        measure(copies.subList(0, count));
      }
    } finally {
      for (Path copy : copies) {
        Files.delete(copy);
      }
      Files.delete(scratch);
    }
  }

  private static String renamed(String report, int codeBase) {
    return codeBase == 0
        ? report
        : report
            .replaceAll("\"(org|com|io|ch)\\.", "\"$1" + codeBase + ".")
            .replace("\"id\":\"", "\"id\":\"" + codeBase);
  }

  private static void measure(List<Path> files) throws ReportException {
    long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    MergedReport report = Merger.merge(files, Rules.NONE).report();
    double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    System.gc();
    System.out.printf(
        "%d reports, %d MB: %.1f s of CPU, %.1f ms per MB; the result takes %d MB for %d dependencies%n",
        files.size(),
        bytes >> 20,
        seconds,
        seconds * 1000 / (bytes >> 20),
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
        report.dependencies().size());
  }
}
