package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.merge.MergedGraph.Gate;
import io.github.jlockdep.core.internal.merge.MergedGraph.Link;
import io.github.jlockdep.core.internal.merge.MergedGraph.Sighting;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.EdgeKey;
import io.github.jlockdep.core.internal.report.SharedStacks;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Some lock classes of the merged graph, in the form in which a live JVM searches its own. */
final class GraphView {
  private final MergedGraph merged;
  private final Predicate<String> mayBeGate;
  private final Map<String, LockClass> classes = new HashMap<>();
  private final Map<Dependency, Link> links = new LinkedHashMap<>();

  GraphView(MergedGraph merged, List<Link> shown, Predicate<String> mayBeGate) {
    this.merged = merged;
    this.mayBeGate = mayBeGate;
    DependencyGraph graph = new DependencyGraph();
    for (Link link : shown) {
      EdgeKey key = link.key();
      HeldSet gates =
          link.sightings().stream()
              .map(sighting -> heldSet(sighting.gates()))
              .reduce(HeldSet::intersect)
              .orElseThrow();
      links.put(
          graph.load(
              classOf(key.from()), key.heldMode(), classOf(key.to()), key.wantedMode(), gates),
          link);
    }
    graph.loaded();
    links.keySet().removeIf(edge -> !edge.onCycle() || edge.from == edge.to);
    links.forEach(
        (edge, link) ->
            link.traces()
                .forEach(trace -> edge.samples.add(new Dependency.Sample(0, trace, false))));
  }

  /** The view of the static locks, which are the same objects in every JVM. */
  static GraphView ofStatics(MergedGraph merged, List<Link> all) {
    List<Link> shown =
        all.stream()
            .filter(link -> merged.isStatic(link.key().from()) && merged.isStatic(link.key().to()))
            .toList();
    return new GraphView(merged, shown, merged::isStatic);
  }

  /**
   * The edges that lie on a cycle of several classes. Those into a class with many successors come
   * last: a search from there is the longest, and an earlier one may spare it.
   */
  List<Dependency> edges() {
    Map<LockClass, Long> successors =
        links.keySet().stream()
            .collect(Collectors.groupingBy(edge -> edge.from, Collectors.counting()));
    return links.keySet().stream()
        .sorted(Comparator.comparing(edge -> successors.getOrDefault(edge.to, 0L)))
        .toList();
  }

  /** Nonzero and equal for the classes of one strongly connected component. */
  int componentOf(String name) {
    LockClass lockClass = classes.get(name);
    return lockClass == null ? 0 : lockClass.cycleComponent;
  }

  Finding findingOf(Cycle cycle) {
    return merged.attributed(
        cycle.toFinding(
            cycle.edges().stream()
                .map(edge -> merged.info(linkOf(edge), SharedStacks.PER_EDGE))
                .toList(),
            List.of()));
  }

  /**
   * Whether one JVM knew all that speaks for the cycle. It could also compare objects, so its
   * verdict stands. Another JVM may add an edge, a path around a gate, or a writer.
   */
  boolean gradedByOneJvm(Cycle cycle) {
    List<Dependency> edges = cycle.edges();
    BitSet jvms = jvmsOf(edges.get(0));
    for (int i = 0; i < edges.size(); i++) {
      Dependency edge = edges.get(i);
      jvms.and(jvmsOf(edge));
      if (edge.wantedMode == Mode.READ && edges.get((i + 1) % edges.size()).heldShared()) {
        jvms.and(merged.writersOf(edge.to.id.name()));
      }
    }
    for (int i = 0; i < edges.size() && cycle.severity() != Severity.NOTE && !jvms.isEmpty(); i++) {
      if (heldFurtherLocks(edges.get(i))) {
        for (int j = 0; j < edges.size(); j++) {
          if (j != i) {
            dropGated(jvms, edges.get(i), edges.get(j));
          }
        }
      }
    }
    return !jvms.isEmpty();
  }

  /** Each edge is taken under its own first lock, which alone keeps no two edges apart. */
  private boolean heldFurtherLocks(Dependency edge) {
    return linkOf(edge).sightings().stream().anyMatch(sighting -> sighting.gates().size() > 1);
  }

  /** Without those that have only the JDK's private locks. */
  Set<Integer> componentsOfSeveralJvms() {
    Map<Integer, BitSet> jvms = new HashMap<>();
    Set<Integer> found = new HashSet<>();
    for (Dependency edge : links.keySet()) {
      jvms.computeIfAbsent(edge.from.cycleComponent, first -> new BitSet()).or(jvmsOf(edge));
      if (!edge.from.id.jdkPrivate()) {
        found.add(edge.from.cycleComponent);
      }
    }
    jvms.forEach(
        (component, involved) -> {
          if (involved.cardinality() < 2) {
            found.remove(component);
          }
        });
    return found;
  }

  private void dropGated(BitSet jvms, Dependency one, Dependency other) {
    for (Sighting ours : linkOf(one).sightings()) {
      for (Sighting theirs : linkOf(other).sightings()) {
        if (ours.jvms().intersects(theirs.jvms())
            && heldSet(ours.gates()).gateAgainst(heldSet(theirs.gates())) != null) {
          BitSet both = (BitSet) ours.jvms().clone();
          both.and(theirs.jvms());
          jvms.andNot(both);
        }
      }
    }
  }

  private BitSet jvmsOf(Dependency edge) {
    BitSet jvms = new BitSet();
    linkOf(edge).sightings().forEach(sighting -> jvms.or(sighting.jvms()));
    return jvms;
  }

  private Link linkOf(Dependency edge) {
    return Objects.requireNonNull(links.get(edge));
  }

  private HeldSet heldSet(List<Gate> gates) {
    HeldSet.Builder set = new HeldSet.Builder(gates.size());
    for (Gate gate : gates) {
      if (mayBeGate.test(gate.lock())) {
        LockClass lockClass = classOf(gate.lock());
        set.add(lockClass.serial, lockClass, gate.mode());
      }
    }
    return set.build();
  }

  private LockClass classOf(String name) {
    return classes.computeIfAbsent(
        name,
        unused -> {
          LockInfo info = merged.lock(name);
          LockClass lockClass = new LockClass(info.id());
          lockClass.hasWriter = info.writer();
          lockClass.usage = info.usage();
          return lockClass;
        });
  }
}
