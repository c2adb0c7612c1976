package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.report.ReportReader;
import io.github.jlockdep.core.internal.report.RunReport;
import io.github.jlockdep.core.internal.report.SharedStacks;
import io.github.jlockdep.core.internal.rules.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Merges reports one at a time. What it keeps grows with the distinct locks, edges and findings,
 * and hardly with the number of reports.
 */
public final class Merger {
  private static final int NOTICES_PER_CODE = 20;

  private final List<MergedReport.Run> runs = new ArrayList<>();
  private final SharedStacks stacks = new SharedStacks();
  private final MergedGraph graph = new MergedGraph(stacks);
  private final Suppressor suppressor;
  private final MergedFindings findings;
  private final Map<String, Set<Notice>> noticesByCode = new TreeMap<>();

  /**
   * The merged reports, with the rules applied.
   *
   * @param unusedRules the suppressions that matched no finding
   */
  public record Result(MergedReport report, List<Rules.Rule> unusedRules, Baseline baseline) {}

  private Merger(Rules rules) {
    suppressor = new Suppressor(rules);
    findings = new MergedFindings(suppressor, stacks);
  }

  /** Merges the reports in the folders and files, of which there must be at least one. */
  public static Result merge(List<Path> places, Rules rules) throws ReportException {
    Merger merger = new Merger(rules);
    Map<Path, Path> byRealPath = new TreeMap<>();
    for (Path place : places) {
      List<Path> files = ReportFiles.under(place);
      if (files.isEmpty()) {
        merger.notice(new Notice("no-report", "no report in " + place));
      }
      for (Path file : files) {
        byRealPath.putIfAbsent(realPath(file), file);
      }
    }
    for (Path file : byRealPath.values()) {
      ReportReader.read(file, merger.stacks, merger::add).ifPresent(merger::notice);
    }
    if (merger.runs.isEmpty()) {
      throw new ReportException(
          byRealPath.isEmpty()
              ? "no report (*.jsonl) in "
                  + listed(places, "")
                  + "; did the agent run with report=DIR?"
              : listed(byRealPath.values(), ":1") + ": no report: the file ends in its first line");
    }
    return merger.result();
  }

  private static String listed(Collection<Path> paths, String suffix) {
    return paths.stream().map(path -> path + suffix).collect(Collectors.joining(", "));
  }

  private static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException unreadable) {
      return file; // Reading it will say why.
    }
  }

  private void add(RunReport run) {
    graph.add(runs.size(), run);
    runs.add(
        new MergedReport.Run(run.file(), run.pid(), run.mainClass(), run.java(), run.complete()));
    run.findings().forEach(findings::add);
    run.unconfirmed().forEach(findings::addUnconfirmed);
    run.notices().forEach(this::notice);
  }

  private void notice(Notice notice) {
    noticesByCode.computeIfAbsent(notice.code(), code -> new LinkedHashSet<>()).add(notice);
  }

  private Result result() {
    SpanningCycles spanning = new SpanningCycles(graph, suppressor.suppressions());
    spanning.addTo(findings).forEach(this::notice);
    new SpanningWaits(graph).addTo(findings, suppressor.suppressions()).ifPresent(this::notice);
    stacks.notice().ifPresent(this::notice);
    MergedReport report =
        new MergedReport(
            runs,
            findings.entries(spanning::componentOf, graph::withStacks),
            graph.classes(),
            graph.infos(),
            notices());
    return new Result(report, suppressor.unused(report.dependencies()), new Baseline(graph));
  }

  private List<Notice> notices() {
    List<Notice> shown = new ArrayList<>();
    noticesByCode.forEach(
        (code, notices) -> {
          notices.stream().limit(NOTICES_PER_CODE).forEach(shown::add);
          if (notices.size() > NOTICES_PER_CODE) {
            shown.add(new Notice(code, "and " + (notices.size() - NOTICES_PER_CODE) + " more"));
          }
        });
    return shown;
  }
}
