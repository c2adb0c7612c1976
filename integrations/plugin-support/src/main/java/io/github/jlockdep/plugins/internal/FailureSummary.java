package io.github.jlockdep.plugins.internal;

import static java.util.stream.Collectors.joining;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.text.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The end of a failed check, which is all that many readers see, so it has to fit on a screen. */
final class FailureSummary {
  private static final int MAX_FINDINGS = 5;
  private static final int MAX_TESTS = 2;

  private FailureSummary() {}

  static String of(List<Finding> failures, Path page, Path baseline, Path rulesFile) {
    List<String> lines = new ArrayList<>();
    lines.add("jlockdep has " + plural(failures.size(), "finding") + ": " + counts(failures));
    failures.stream().limit(MAX_FINDINGS).forEach(finding -> lines.add("  " + describe(finding)));
    if (failures.size() > MAX_FINDINGS) {
      lines.add("  and " + (failures.size() - MAX_FINDINGS) + " more");
    }
    lines.add("The details are above, and in " + page);
    // A baseline must not replace rules that the user wrote.
    lines.add(
        Files.exists(rulesFile)
            ? "To accept a finding, copy its line from " + baseline + " to " + rulesFile
            : "To accept today's findings, copy " + baseline + " to " + rulesFile);
    return lines.stream().map(Printable::of).collect(joining("\n"));
  }

  private static String counts(List<Finding> failures) {
    List<String> counts = new ArrayList<>();
    for (Severity severity : List.of(Severity.ERROR, Severity.WARNING, Severity.NOTE)) {
      long count = failures.stream().filter(finding -> finding.severity() == severity).count();
      if (count > 0) {
        counts.add(plural(count, severity.label()));
      }
    }
    return String.join(", ", counts);
  }

  private static String describe(Finding finding) {
    String line = finding.severity().label() + " id:" + finding.id() + " " + finding.kind().label();
    List<String> tests = finding.tests();
    if (!tests.isEmpty()) {
      line += tests.stream().limit(MAX_TESTS).collect(joining(", ", " in ", ""));
    }
    return tests.size() > MAX_TESTS
        ? line + " and " + plural(tests.size() - MAX_TESTS, "more test")
        : line;
  }

  private static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
