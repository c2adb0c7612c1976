package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.ClassCycles;
import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.List;
import java.util.Optional;

/**
 * Finds the cycles that no single JVM graded.
 *
 * <p>They are graded as a JVM grades a cycle whose objects it has not compared, with one addition.
 * Static locks are the same objects in every JVM, but a gate that is not static may be a different
 * one each time, and no JVM is there to find out. So cycles of static locks are searched once more,
 * with static gates alone.
 */
final class SpanningCycles {
  /** For each severity, and without those that are suppressed. */
  private static final int MOST_FINDINGS = 1024;

  private final GraphView all;
  private final GraphView statics;
  private final int[] counts = new int[Severity.values().length];
  private boolean leftOut;

  SpanningCycles(MergedGraph graph) {
    List<MergedGraph.Link> links = graph.links();
    all = new GraphView(graph, links, name -> true);
    statics = new GraphView(graph, links, name -> graph.lock(name).id().origin().single());
  }

  int tangleOf(String lockName) {
    return all.tangleOf(lockName);
  }

  /** Returns a notice if there were too many. */
  Optional<Notice> addTo(MergedFindings findings) {
    for (GraphView view : List.of(all, statics)) {
      for (Dependency edge : view.edges()) {
        Cycle cycle = ClassCycles.through(edge);
        if (cycle != null && !view.gradedByOneJvm(cycle)) {
          add(regraded(cycle), view, findings);
        }
      }
    }
    return leftOut
        ? Optional.of(
            new Notice(
                "limit-merged-findings",
                "only the first " + MOST_FINDINGS + " cycles across JVMs of a severity are listed"))
        : Optional.empty();
  }

  private void add(Cycle cycle, GraphView view, MergedFindings findings) {
    if (findings.settles(cycle.id(), cycle.severity())) {
      return;
    }
    if (counts[cycle.severity().ordinal()] == MOST_FINDINGS) {
      leftOut = true;
    } else if (findings.addSpanning(view.findingOf(cycle))) {
      counts[cycle.severity().ordinal()]++;
    }
  }

  private static Cycle regraded(Cycle cycle) {
    if (cycle.severity() == Severity.NOTE) {
      return new Cycle(cycle.edges(), Severity.NOTE, "across JVMs, " + cycle.reason());
    }
    if (cycle.edges().stream().allMatch(edge -> edge.from.id.jdkPrivate())) {
      return new Cycle(
          cycle.edges(), Severity.NOTE, "across JVMs, only the JDK's private locks take part");
    }
    return new Cycle(
        cycle.edges(),
        Severity.WARNING,
        "the cycle closes only in the merged reports, where objects cannot be compared");
  }
}
