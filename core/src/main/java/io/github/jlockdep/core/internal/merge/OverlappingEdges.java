package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.ClassCycles;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.merge.MergedGraph.Link;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.EdgeKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges that could have been in a finding, though this time they were not. A JVM reports
 * the shortest cycle that an edge closes, so any cycle that it passes over shares an edge with one
 * that it reports.
 */
final class OverlappingEdges {
  /** A longer cycle through a wait is only ever a note. */
  private static final int LONGEST_WAIT_CYCLE = 6;

  private final MergedGraph graph;
  private final List<Link> links;

  OverlappingEdges(MergedGraph graph) {
    this.graph = graph;
    links = graph.links();
  }

  /** The edges of the cycles that overlap with the findings, or that lie in several JVMs. */
  List<EdgeInfo> around(List<Finding> findings, Severity threshold) {
    // Any other gate may be another object each time, which only a JVM can tell.
    GraphView view = new GraphView(graph, links, graph::isStatic);
    // In one JVM, the objects of such a component could have given an error.
    Set<Integer> components = new HashSet<>(view.componentsOfSeveralJvms());
    Set<EdgeKey> ofWaitCycles = new HashSet<>();
    for (Finding finding : findings) {
      if (finding.locks().stream().anyMatch(lock -> lock.id().origin() == Origin.WAIT)) {
        finding.edges().forEach(edge -> ofWaitCycles.add(EdgeKey.of(edge)));
      } else if (finding.kind() == Kind.CIRCULAR_DEPENDENCY
          || finding.kind() == Kind.RECURSIVE_LOCKING) {
        finding.locks().forEach(lock -> components.add(view.componentOf(lock.name())));
      }
    }
    components.remove(0);
    List<Dependency> candidates =
        view.edges().stream()
            .filter(edge -> components.contains(edge.from.cycleComponent))
            .toList();
    ClassCycles search = new ClassCycles(SpanningCycles.SEARCH_STEPS);
    List<EdgeInfo> found =
        onCycles(
            candidates,
            edge -> {
              List<Dependency> cycle = search.anyThrough(edge, threshold != Severity.NOTE);
              return cycle == null && search.gaveUp() ? List.of(edge) : cycle;
            });
    for (Link link : links) {
      if (link.key().from().equals(link.key().to())
          && components.contains(view.componentOf(link.key().from()))) {
        found.add(graph.info(link, 0));
      }
    }
    found.addAll(aroundWaits(ofWaitCycles));
    return found;
  }

  /**
   * The edges of the notes that another run would have made warnings: one that had not yet seen a
   * class nest in itself, or whose JVMs each saw only a part, and so could not compare objects.
   */
  List<EdgeInfo> warnedOfInSomeRun() {
    List<Link> between =
        links.stream().filter(link -> !link.key().from().equals(link.key().to())).toList();
    List<EdgeInfo> found = new ArrayList<>();
    for (GraphView view :
        List.of(new GraphView(graph, between, name -> true), GraphView.ofStatics(graph, between))) {
      ClassCycles search = new ClassCycles(SpanningCycles.SEARCH_STEPS);
      List<Dependency> candidates =
          view.edges().stream()
              .filter(edge -> !edge.from.id.jdkPrivate() || !edge.to.id.jdkPrivate())
              .toList();
      found.addAll(onCycles(candidates, search::warningThrough));
    }
    List<EdgeInfo> throughWaits = new SpanningWaits(graph).warnedOfInSomeRun();
    found.addAll(throughWaits);
    found.addAll(aroundWaits(throughWaits.stream().map(EdgeKey::of).collect(Collectors.toSet())));
    return found;
  }

  private static List<EdgeInfo> onCycles(
      List<Dependency> candidates, Function<Dependency, @Nullable List<Dependency>> cycleThrough) {
    Set<Dependency> found = new LinkedHashSet<>();
    for (Dependency edge : candidates) {
      List<Dependency> cycle = found.contains(edge) ? null : cycleThrough.apply(edge);
      if (cycle != null) {
        found.addAll(cycle);
      }
    }
    return found.stream()
        .map(edge -> edge.info(null))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The edges on a short way back from the end of one of these to its start. */
  private List<EdgeInfo> aroundWaits(Set<EdgeKey> reported) {
    List<Link> admitted =
        links.stream()
            .filter(
                link ->
                    !graph.lock(link.key().from()).id().jdkPrivate()
                        && !graph.lock(link.key().to()).id().jdkPrivate())
            .toList();
    Map<String, List<Link>> leaving =
        admitted.stream().collect(Collectors.groupingBy(link -> link.key().from()));
    Map<String, List<Link>> entering =
        admitted.stream().collect(Collectors.groupingBy(link -> link.key().to()));
    Map<EdgeKey, EdgeInfo> found = new TreeMap<>(EdgeKey.ORDER);
    for (EdgeKey edge : reported) {
      Map<String, Integer> back = distances(edge.from(), entering, EdgeKey::from);
      distances(edge.to(), leaving, EdgeKey::to)
          .forEach(
              (lock, onward) -> {
                for (Link link : leaving.getOrDefault(lock, List.of())) {
                  if (onward + back.getOrDefault(link.key().to(), LONGEST_WAIT_CYCLE) + 2
                      <= LONGEST_WAIT_CYCLE) {
                    found.put(link.key(), graph.info(link, 0));
                  }
                }
              });
    }
    return List.copyOf(found.values());
  }

  private static Map<String, Integer> distances(
      String start, Map<String, List<Link>> neighbours, Function<EdgeKey, String> farEnd) {
    Map<String, Integer> distances = new HashMap<>(Map.of(start, 0));
    List<String> frontier = List.of(start);
    for (int distance = 1; distance <= LONGEST_WAIT_CYCLE - 2; distance++) {
      List<String> next = new ArrayList<>();
      for (String lock : frontier) {
        for (Link link : neighbours.getOrDefault(lock, List.of())) {
          if (distances.putIfAbsent(farEnd.apply(link.key()), distance) == null) {
            next.add(farEnd.apply(link.key()));
          }
        }
      }
      frontier = next;
    }
    return distances;
  }
}
