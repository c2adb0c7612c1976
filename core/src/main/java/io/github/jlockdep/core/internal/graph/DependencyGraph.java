package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lock classes and their dependencies. After each change, {@link LockClass#cycleComponent} says
 * which classes lie on a cycle. Edges of waits do not count for that: they would join most of a
 * program into one component, and all its chains would be watched.
 */
public final class DependencyGraph {
  private final List<LockClass> classes = new ArrayList<>();
  private final TopologicalOrder order = new TopologicalOrder(classes);
  private @Nullable Dependency[] buckets = new Dependency[256];
  private int dependencies;

  public List<LockClass> classes() {
    return Collections.unmodifiableList(classes);
  }

  /** Changes whenever an edge may have come to lie on a cycle. May be read without the lock. */
  public int componentsVersion() {
    return order.version;
  }

  public int dependencyCount() {
    return dependencies;
  }

  public boolean contains(LockClass lockClass) {
    return lockClass.inGraph;
  }

  public void add(LockClass lockClass) {
    if (!lockClass.inGraph) {
      classes.add(lockClass);
      lockClass.inGraph = true;
      order.append(lockClass);
    }
  }

  public @Nullable Dependency find(LockClass from, Mode heldMode, LockClass to, Mode wantedMode) {
    Dependency edge = buckets[bucketOf(from, to)];
    while (edge != null
        && !(edge.from == from
            && edge.to == to
            && edge.heldMode == heldMode
            && edge.wantedMode == wantedMode)) {
      edge = edge.nextInBucket;
    }
    return edge;
  }

  /** Adds an edge that {@link #find} does not know, and its classes if they are new. */
  public Dependency add(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    Dependency edge = load(from, heldMode, to, wantedMode, gates);
    if (!edge.isWait()) {
      order.added(edge);
    }
    return edge;
  }

  /** Finds the components after {@link #load}: once, and not for each edge that closes a cycle. */
  public void loaded() {
    for (Dependency edge : allEdges()) {
      edge.from.nests |= edge.from == edge.to && !edge.isWait();
    }
    order.rebuild();
  }

  /** Adds an edge of a graph that is read whole. Nothing is known of cycles until it is loaded. */
  public Dependency load(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    add(from);
    add(to);
    if (dependencies >= buckets.length) {
      relink(buckets.length * 2, allEdges());
    }
    Dependency edge = new Dependency(from, heldMode, to, wantedMode, gates);
    link(edge);
    return edge;
  }

  /** Drops the classes and every edge that touches one. */
  public void remove(Set<LockClass> gone) {
    List<Dependency> kept = new ArrayList<>();
    for (Dependency edge : allEdges()) {
      if (!gone.contains(edge.from) && !gone.contains(edge.to)) {
        kept.add(edge);
      }
    }
    relink(buckets.length, kept);
    classes.removeAll(gone);
    for (LockClass lockClass : gone) {
      lockClass.inGraph = false;
      lockClass.nests = false;
      lockClass.cycleComponent = 0;
      lockClass.watched = false;
    }
    order.rebuild();
  }

  private List<Dependency> allEdges() {
    List<Dependency> all = new ArrayList<>(dependencies);
    for (LockClass lockClass : classes) {
      for (Dependency edge = lockClass.firstOut; edge != null; edge = edge.nextOut) {
        all.add(edge);
      }
    }
    return all;
  }

  private void relink(int size, List<Dependency> edges) {
    buckets = new Dependency[size];
    dependencies = 0;
    for (int i = 0; i < classes.size(); i++) {
      classes.get(i).firstOut = null;
      classes.get(i).firstIn = null;
    }
    for (int i = edges.size() - 1; i >= 0; i--) {
      link(edges.get(i));
    }
  }

  private void link(Dependency edge) {
    int bucket = bucketOf(edge.from, edge.to);
    edge.nextInBucket = buckets[bucket];
    buckets[bucket] = edge;
    edge.nextOut = edge.from.firstOut;
    edge.from.firstOut = edge;
    edge.nextIn = edge.to.firstIn;
    edge.to.firstIn = edge;
    dependencies++;
  }

  private int bucketOf(LockClass from, LockClass to) {
    return (int) Hashes.mix(Hashes.mix(0, from.serial), to.serial) & (buckets.length - 1);
  }
}
