package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;

/** How many findings a report has. A suppressed one counts under no severity. */
record Counts(int errors, int warnings, int notes, int suppressed) {
  static Counts of(MergedReport report) {
    int[] bySeverity = new int[Severity.values().length];
    int suppressed = 0;
    for (MergedReport.Entry entry : report.entries()) {
      for (Finding finding : entry.findings()) {
        if (finding.suppressed()) {
          suppressed++;
        } else {
          bySeverity[finding.severity().ordinal()]++;
        }
      }
    }
    return new Counts(
        bySeverity[Severity.ERROR.ordinal()],
        bySeverity[Severity.WARNING.ordinal()],
        bySeverity[Severity.NOTE.ordinal()],
        suppressed);
  }
}
