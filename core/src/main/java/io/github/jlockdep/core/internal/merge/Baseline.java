package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.rules.EdgeRules;
import io.github.jlockdep.core.internal.suppression.AcceptedEdges;
import io.github.jlockdep.core.internal.text.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes the rules that accept a set of findings, and whatever other findings their edges would
 * have given in another order or split differently over JVMs.
 */
public final class Baseline {
  private final MergedGraph graph;

  Baseline(MergedGraph graph) {
    this.graph = graph;
  }

  /** No rule is written for the edges that are left out, unless they are in one of the findings. */
  String rulesFor(List<Finding> findings, Severity threshold, Set<String> edgesLeftOut) {
    StringBuilder text = new StringBuilder("# Findings that jlockdep accepts.\n");
    Set<String> written = new HashSet<>(edgesLeftOut);
    for (Finding finding : findings.stream().sorted(Comparator.comparing(Finding::id)).toList()) {
      String rule = "suppress id:" + finding.id();
      if (finding.kind() == Kind.CIRCULAR_DEPENDENCY && !finding.edges().isEmpty()) {
        List<String> edges =
            finding.edges().stream().map(EdgeInfo::id).distinct().sorted().toList();
        written.addAll(edges);
        rule = EdgeRules.write(new AcceptedEdges(finding.id(), edges, Severity.ERROR));
      }
      text.append(line(rule, describe(finding)));
    }
    OverlappingEdges overlapping = new OverlappingEdges(graph);
    List<String> further = new ArrayList<>();
    addEdges(further, overlapping.around(findings, threshold), Severity.ERROR, written);
    if (threshold != Severity.ERROR) {
      addEdges(further, overlapping.warnedOfInSomeRun(), Severity.WARNING, written);
    }
    if (!further.isEmpty()) {
      text.append(
          "# Edges that make further cycles if they come in another order, or in other JVMs.\n");
      further.stream().sorted().forEach(text::append);
    }
    return text.toString();
  }

  private static void addEdges(
      List<String> lines, List<EdgeInfo> edges, Severity upTo, Set<String> written) {
    for (EdgeInfo edge : edges) {
      if (written.add(edge.id())) {
        String rule = EdgeRules.write(new AcceptedEdges(null, List.of(edge.id()), upTo));
        lines.add(
            line(
                rule,
                describe(edge.held(), edge.heldMode())
                    + " -> "
                    + describe(edge.wanted(), edge.wantedMode())));
      }
    }
  }

  private static String line(String rule, String comment) {
    return rule + "  # " + Printable.of(comment) + "\n";
  }

  /** Without line numbers and threads, so that a new baseline differs only where findings do. */
  private static String describe(Finding finding) {
    return finding.locks().stream()
        .map(lock -> lock.id().stableName())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", ", finding.kind().label() + ": ", ""));
  }

  private static String describe(LockInfo lock, Mode mode) {
    return lock.id().stableName() + (mode.shared() ? " (read)" : "");
  }
}
