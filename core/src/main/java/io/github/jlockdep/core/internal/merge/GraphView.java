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
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Some lock classes of the merged graph, in the form in which a live JVM searches its own. */
final class GraphView {
  private final MergedGraph merged;
  private final Predicate<String> shown;
  private final Map<String, LockClass> classes = new HashMap<>();
  private final Map<Dependency, Link> links = new LinkedHashMap<>();

  /** Only the classes that are shown count, as ends of edges and as gates. */
  GraphView(MergedGraph merged, List<Link> all, Predicate<String> shown) {
    this.merged = merged;
    this.shown = shown;
    DependencyGraph graph = new DependencyGraph();
    for (Link link : all) {
      EdgeKey key = link.key();
      if (shown.test(key.from()) && shown.test(key.to())) {
        HeldSet gates =
            link.sightings().stream()
                .map(sighting -> heldSet(sighting.gates()))
                .reduce(HeldSet::intersect)
                .orElseThrow();
        LockClass from = classOf(key.from());
        LockClass to = classOf(key.to());
        links.put(graph.load(from, key.heldMode(), to, key.wantedMode(), gates), link);
      }
    }
    graph.loaded();
    links.keySet().removeIf(edge -> !edge.onCycle() || edge.from == edge.to);
  }

  /** The edges that lie on a cycle of several classes. */
  Set<Dependency> edges() {
    return links.keySet();
  }

  /** Nonzero and equal for the classes of one tangle. */
  int tangleOf(String name) {
    LockClass lockClass = classes.get(name);
    return lockClass == null ? 0 : lockClass.tangle;
  }

  Finding findingOf(Cycle cycle) {
    return cycle.toFinding(
        cycle.edges().stream().map(edge -> merged.info(linkOf(edge), Stacks.PER_EDGE)).toList(),
        List.of());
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
      for (int j = 0; j < i && cycle.severity() != Severity.NOTE; j++) {
        dropGated(jvms, edge, edges.get(j));
      }
    }
    return !jvms.isEmpty();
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
      if (shown.test(gate.lock())) {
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
