package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.ClassCycles;
import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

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

  /** About a second of searching. */
  static final long SEARCH_STEPS = 30_000_000;

  private final ClassCycles search = new ClassCycles(SEARCH_STEPS);
  private final Suppressions rules;
  private final GraphView all;
  private final GraphView statics;
  private final int[] counts = new int[Severity.values().length];
  private boolean leftOut;

  SpanningCycles(MergedGraph graph, Suppressions rules) {
    this.rules = rules;
    List<MergedGraph.Link> links = graph.links();
    all = new GraphView(graph, links, name -> true);
    statics = GraphView.ofStatics(graph, links);
  }

  int componentOf(String lockName) {
    return all.componentOf(lockName);
  }

  /** Returns a notice for each limit that was reached. */
  List<Notice> addTo(MergedFindings findings) {
    Set<String> reported = rules.hasEdges() ? findings.loudEdges() : Set.of();
    search(all, findings, reported);
    search(statics, findings, reported);
    List<Notice> notices = new ArrayList<>();
    if (leftOut) {
      notices.add(
          new Notice(
              "limit-merged-findings",
              "only the first " + MOST_FINDINGS + " cycles across JVMs of a severity are listed"));
    }
    if (search.gaveUp()) {
      notices.add(
          new Notice(
              "limit-merged-search",
              "the merged graph is too dense to search in full, so longer cycles across JVMs may be missing"));
    }
    return notices;
  }

  private void search(GraphView view, MergedFindings findings, Set<String> reported) {
    List<Dependency> edges = view.edges();
    Set<Integer> withAcceptedEdges =
        edges.stream()
            .filter(this::accepted)
            .map(edge -> edge.from.cycleComponent)
            .collect(Collectors.toSet());
    Set<Dependency> covered = new HashSet<>();
    for (Dependency edge : edges) {
      boolean spared = covered.contains(edge) && search.stepsLeft() < SEARCH_STEPS / 2;
      Cycle cycle = spared ? null : search.through(edge);
      if (cycle == null) {
        continue;
      }
      if (cycle.severity() != Severity.NOTE) {
        covered.addAll(cycle.edges());
      }
      if (!view.gradedByOneJvm(cycle)) {
        add(regraded(cycle), view, findings);
      } else if (view == all
          && withAcceptedEdges.contains(edge.from.cycleComponent)
          && !accepted(edge)
          && cycle.severity() != Severity.NOTE
          && !reported.contains(edge.id())
          && !findings.excuses(cycle)) {
        // A JVM reports only the shortest cycle that an edge closes, which the baseline may accept.
        add(
            new Cycle(
                cycle.edges(),
                cycle.severity(),
                "the cycle runs through an edge that the baseline does not know"),
            view,
            findings);
      }
    }
  }

  private boolean accepted(Dependency edge) {
    return rules.hasEdges() && rules.acceptsEdge(edge.id(), Severity.WARNING);
  }

  private void add(Cycle cycle, GraphView view, MergedFindings findings) {
    if (findings.settles(cycle)) {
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
