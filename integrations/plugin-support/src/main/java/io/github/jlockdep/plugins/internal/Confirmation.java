package io.github.jlockdep.plugins.internal;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Printable;
import io.github.jlockdep.core.internal.text.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A second run of the tests, steered towards the findings of the first.
 *
 * @param folder keeps a copy of the first run's reports, which the steered JVMs read
 * @param id of the one finding to aim at, or null for all that fail a check
 */
public record Confirmation(Path folder, @Nullable String id) {
  /** Has a name on each line; missing if all tests must run. */
  private static final String TESTS = "tests.txt";

  /** Forgets an earlier confirmation. */
  public void clear() throws IOException {
    new ReportFolder(folder).deleteReports();
    Files.deleteIfExists(folder.resolve(TESTS));
  }

  /** Comes before any test runs. */
  public void prepare(BuildReport first) throws BuildException, IOException {
    List<Finding> targets = first.targets(id);
    Files.createDirectories(folder);
    for (int i = 0; i < first.reports().size(); i++) {
      Files.copy(first.reports().get(i), folder.resolve(i + ".jsonl"));
    }
    List<String> names =
        targets.stream().flatMap(finding -> finding.tests().stream()).distinct().toList();
    if (targets.stream().noneMatch(finding -> finding.tests().isEmpty())
        && names.stream().allMatch(name -> NamedTest.parse(name).isPresent())) {
      Files.write(folder.resolve(TESTS), names.stream().map(Printable::of).toList());
    }
  }

  public boolean isPrepared() throws IOException {
    return !new ReportFolder(folder).reports().isEmpty();
  }

  /** What a test JVM needs besides its usual flags. */
  public List<String> agentFlags() {
    String confirm = "-Djlockdep.confirm=" + folder;
    return id == null ? List.of(confirm) : List.of(confirm, "-Djlockdep.confirm.id=" + id);
  }

  /** The tests to run again. Absent if a finding names none, so that all must run. */
  public Optional<List<NamedTest>> tests() throws IOException {
    Path file = folder.resolve(TESTS);
    return Files.exists(file)
        ? Optional.of(
            Files.readAllLines(file).stream()
                .flatMap(name -> NamedTest.parse(name).stream())
                .distinct()
                .toList())
        : Optional.empty();
  }

  /**
   * Tells what has become of each target. It passes unless one has hung.
   *
   * @param command the words that would repeat this run, but for the id that ends the last one
   */
  public BuildReport.Check conclude(BuildReport both, List<String> command)
      throws BuildException, IOException {
    List<Finding> targets = both.targets(id);
    List<String> lines = new ArrayList<>();
    List<String> summary = new ArrayList<>();
    for (Finding finding : targets) {
      if (finding.hang() == null) {
        lines.add(Printable.of("id:" + finding.id() + " " + finding.summary()));
        lines.add(Printable.of("  " + Splat.whyUnconfirmed(finding)));
      } else {
        Splat.of(finding).lines().forEach(lines::add);
        summary.add(
            "jlockdep has confirmed id:"
                + finding.id()
                + ". To repeat the hang: "
                + ShellWords.join(command)
                + finding.id());
      }
    }
    lines.add("jlockdep: " + summary.size() + " of " + targets.size() + " findings confirmed");
    if (!summary.isEmpty()) {
      summary.add("The details are above, and in " + both.write("html"));
    }
    return new BuildReport.Check(lines, !targets.isEmpty(), String.join("\n", summary));
  }
}
