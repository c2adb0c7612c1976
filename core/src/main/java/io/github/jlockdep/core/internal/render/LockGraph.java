package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The merged graph with its classes numbered, and marked where a finding touches it. */
final class LockGraph {
  private record Ends(String from, Mode heldMode, String to, Mode wantedMode) {
    static Ends of(EdgeInfo edge) {
      return new Ends(edge.held().name(), edge.heldMode(), edge.wanted().name(), edge.wantedMode());
    }
  }

  private final List<LockInfo> classes = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<Ends, EdgeInfo> edges = new LinkedHashMap<>();
  private final Map<String, Severity> classSeverity = new HashMap<>();
  private final Map<Ends, Severity> edgeSeverity = new HashMap<>();

  LockGraph(MergedReport report) {
    report.classes().forEach(this::add);
    report.dependencies().forEach(this::add);
    for (MergedReport.Entry entry : report.entries()) {
      entry.findings().forEach(this::add);
    }
  }

  List<LockInfo> classes() {
    return classes;
  }

  Collection<EdgeInfo> edges() {
    return edges.values();
  }

  /** The place of a class in {@link #classes}. */
  int number(LockInfo lock) {
    return Objects.requireNonNull(numbers.get(lock.name()));
  }

  /** That of the gravest finding on the class that is not suppressed. */
  @Nullable Severity severity(LockInfo lock) {
    return classSeverity.get(lock.name());
  }

  @Nullable Severity severity(EdgeInfo edge) {
    return edgeSeverity.get(Ends.of(edge));
  }

  /** A finding may name what the graph lacks: a lock that never nested, or a file was cut short. */
  private void add(Finding finding) {
    finding.locks().forEach(this::add);
    finding.edges().forEach(this::add);
    finding.held().forEach(held -> add(held.lock()));
    if (!finding.suppressed()) {
      for (LockInfo lock : finding.locks()) {
        classSeverity.merge(lock.name(), finding.severity(), LockGraph::graver);
      }
      for (EdgeInfo edge : finding.edges()) {
        edgeSeverity.merge(Ends.of(edge), finding.severity(), LockGraph::graver);
      }
    }
  }

  private void add(EdgeInfo edge) {
    add(edge.held());
    add(edge.wanted());
    edges.putIfAbsent(Ends.of(edge), edge);
  }

  private void add(LockInfo lock) {
    if (numbers.putIfAbsent(lock.name(), classes.size()) == null) {
      classes.add(lock);
    }
  }

  private static Severity graver(Severity one, Severity other) {
    return one.atLeast(other) ? one : other;
  }
}
