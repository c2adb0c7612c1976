package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and grades the cycles between lock classes, where nothing is known of the objects. */
public final class ClassCycles {
  private static final long SEARCH_STEPS = 1_000_000;

  private ClassCycles() {}

  /** The most severe cycle through the edge: a warning, a note, or null if there is none. */
  public static @Nullable Cycle through(Dependency edge) {
    if (!edge.onCycle()) {
      return null;
    }
    if (edge.from == edge.to) {
      return CycleSearch.blocks(edge, edge)
          ? note(List.of(edge), "locks of one class nest, but no ring of objects was seen")
          : null;
    }
    List<Dependency> telling = new Search(true).through(edge);
    if (telling != null && !oneType(telling)) {
      return new Cycle(
          telling,
          Severity.WARNING,
          "the cycle closes between lock classes, but was not seen on the same objects");
    }
    List<Dependency> any = telling != null ? telling : new Search(false).through(edge);
    return any == null ? null : excuse(any);
  }

  private static @Nullable Cycle excuse(List<Dependency> cycle) {
    LockClass gate = CycleSearch.gateOf(cycle);
    for (Dependency edge : cycle) {
      if (edge.from == gate && cycle.size() > 2) {
        return null; // A detour through the locks that one thread holds: a shorter cycle tells it.
      }
    }
    if (gate != null) {
      return note(cycle, "the edges were taken under " + gate + ", which keeps them apart");
    }
    for (Dependency edge : cycle) {
      if (lumps(edge.from)) {
        return note(
            cycle,
            "the cycle was not seen on the same objects, and "
                + edge.from
                + " stands for unrelated locks");
      }
    }
    return note(cycle, "objects of one type nest, but no ring of objects was seen");
  }

  /**
   * Whether two locks of the class may well have nothing to do with each other. A class that nests
   * in itself has levels, such as parent and child, and another lock may lie between them.
   */
  private static boolean lumps(LockClass lockClass) {
    Origin origin = lockClass.id.origin();
    return lockClass.id.lumps() || (lockClass.nests && origin != Origin.BIN && !origin.single());
  }

  /** Objects of one type that were merely made in different places nest like one class. */
  private static boolean oneType(List<Dependency> cycle) {
    String stableName = cycle.get(0).from.id.stableName();
    for (Dependency edge : cycle) {
      if (!edge.to.id.stableName().equals(stableName)) {
        return false;
      }
    }
    return true;
  }

  private static Cycle note(List<Dependency> cycle, String reason) {
    return new Cycle(cycle, Severity.NOTE, reason);
  }

  private static final class Search extends CycleSearch<Dependency> {
    private final boolean strict;

    Search(boolean strict) {
      super(strict, SEARCH_STEPS);
      this.strict = strict;
    }

    @Override
    protected boolean admits(Dependency edge) {
      return edge.onCycle() && !(strict && (lumps(edge.from) || lumps(edge.to)));
    }
  }
}
