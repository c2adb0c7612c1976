package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.rules.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a check says of merged reports: the same on the command line and in a build. */
public final class Verdict {
  private final Merger.Result merged;
  private final Severity threshold;
  private final Scope scope;
  private final boolean confirmedOnly;

  public Verdict(Merger.Result merged, Severity threshold) {
    this(merged, threshold, Scope.ALL);
  }

  public Verdict(Merger.Result merged, Severity threshold, Scope scope) {
    this(merged, threshold, scope, false);
  }

  /** Takes whether only the findings count that have really hung. */
  public Verdict(Merger.Result merged, Severity threshold, Scope scope, boolean confirmedOnly) {
    this.confirmedOnly = confirmedOnly;
    this.merged = merged;
    this.threshold = threshold;
    this.scope = scope;
  }

  /** How many findings fail the check. */
  public long failures() {
    return failing().size();
  }

  /** The findings that fail the check, in the order of the report. */
  public List<Finding> failing() {
    return findings().filter(this::selects).filter(finding -> !finding.suppressed()).toList();
  }

  /** How many findings would fail the check but for the scope. */
  public long outOfScope() {
    return findings()
        .filter(finding -> !scope.covers(finding) && finding.counts(threshold))
        .count();
  }

  /** The findings that would fail the check if they had hung. */
  public List<Finding> leftOutAsUnconfirmed() {
    return findings()
        .filter(finding -> scope.covers(finding) && finding.counts(threshold) && !selects(finding))
        .toList();
  }

  /** The report with only those findings that are in scope and reach the threshold. */
  public MergedReport selected() {
    return selected(merged.report().notices());
  }

  /** Like {@link #selected}, with a notice for each rule that matched nothing. */
  public MergedReport shown() {
    List<Notice> notices = new ArrayList<>(merged.report().notices());
    for (Rules.Rule rule : merged.unusedRules()) {
      notices.add(
          new Notice("unused-rule", rule.place() + ": '" + rule.text() + "' matched nothing"));
    }
    return selected(notices);
  }

  /**
   * Rules that accept these findings. They cover those that are suppressed already, so that a
   * baseline can replace the one that the run was given.
   */
  public String baseline() {
    List<Finding> accepted =
        findings()
            .flatMap(finding -> Stream.concat(Stream.of(finding), finding.related().stream()))
            .filter(this::selects)
            .toList();
    return merged.baseline().rulesFor(accepted, threshold, edgesOutOfScope(accepted));
  }

  /** Without the cycles that share a lock with an accepted one: another run may join the two. */
  private Set<String> edgesOutOfScope(List<Finding> accepted) {
    Set<String> locks =
        accepted.stream()
            .flatMap(finding -> finding.locks().stream())
            .map(LockInfo::name)
            .collect(Collectors.toSet());
    return findings()
        .flatMap(finding -> Stream.concat(Stream.of(finding), finding.related().stream()))
        .filter(finding -> !scope.covers(finding) && finding.severity().atLeast(threshold))
        .filter(finding -> finding.locks().stream().noneMatch(lock -> locks.contains(lock.name())))
        .flatMap(finding -> finding.edges().stream())
        .map(EdgeInfo::id)
        .collect(Collectors.toSet());
  }

  private MergedReport selected(List<Notice> notices) {
    MergedReport report = merged.report();
    List<MergedReport.Entry> entries =
        report.entries().stream()
            .map(entry -> entry.findings().stream().filter(this::selects).toList())
            .filter(findings -> !findings.isEmpty())
            .map(MergedReport.Entry::new)
            .sorted(Comparator.comparing(entry -> entry.lead().suppressed()))
            .toList();
    return new MergedReport(
        report.runs(), entries, report.classes(), report.dependencies(), notices);
  }

  private Stream<Finding> findings() {
    return merged.report().findings();
  }

  private boolean selects(Finding finding) {
    return scope.covers(finding)
        && finding.severity().atLeast(threshold)
        && (!confirmedOnly || finding.hang() != null);
  }
}
