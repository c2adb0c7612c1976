package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.rules.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a check says of merged reports: the same on the command line and in a build. */
public final class Verdict {
  private final Merger.Result merged;
  private final Severity threshold;

  public Verdict(Merger.Result merged, Severity threshold) {
    this.merged = merged;
    this.threshold = threshold;
  }

  /** How many findings fail the check. */
  public long failures() {
    return findings().filter(finding -> finding.counts(threshold)).count();
  }

  /** The findings at the threshold and above, then the notices, the unused rules and a count. */
  public MergedReport shown() {
    MergedReport report = merged.report();
    List<MergedReport.Entry> entries =
        report.entries().stream()
            .map(entry -> entry.findings().stream().filter(this::reachesThreshold).toList())
            .filter(findings -> !findings.isEmpty())
            .map(MergedReport.Entry::new)
            .sorted(Comparator.comparing(entry -> entry.lead().suppressed()))
            .toList();
    List<Notice> notices = new ArrayList<>(report.notices());
    for (Rules.Rule rule : merged.unusedRules()) {
      notices.add(
          new Notice("unused-rule", rule.place() + ": '" + rule.text() + "' matched nothing"));
    }
    return new MergedReport(
        report.runs(), entries, report.classes(), report.dependencies(), notices);
  }

  /**
   * Rules that accept these findings. They cover those that are suppressed already, so that a
   * baseline can replace the one that the run was given.
   */
  public String baseline() {
    List<Finding> accepted =
        findings()
            .flatMap(finding -> Stream.concat(Stream.of(finding), finding.related().stream()))
            .filter(this::reachesThreshold)
            .toList();
    return merged.baseline().rulesFor(accepted, threshold);
  }

  private Stream<Finding> findings() {
    return merged.report().entries().stream().flatMap(entry -> entry.findings().stream());
  }

  private boolean reachesThreshold(Finding finding) {
    return finding.severity().atLeast(threshold);
  }
}
