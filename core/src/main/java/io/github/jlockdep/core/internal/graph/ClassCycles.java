package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds and grades the cycles between lock classes, where nothing is known of the objects. The
 * searches of one instance share a budget of steps, so that many of them take linear time.
 */
public final class ClassCycles {
  /** What a search may take once the budget is spent. */
  private static final long STEPS_EARNED = 256;

  private long steps;
  private boolean gaveUp;

  public ClassCycles(long steps) {
    this.steps = steps;
  }

  public long stepsLeft() {
    return steps;
  }

  /** Whether a search has run out of steps, and so may have missed a cycle. */
  public boolean gaveUp() {
    return gaveUp;
  }

  /** A strong cycle through the edge, whatever its classes stand for. */
  public @Nullable List<Dependency> anyThrough(Dependency edge, boolean heedGates) {
    return run(new Search(heedGates, false, steps), edge);
  }

  /** A cycle through the edge that would be a warning in a graph without shorter ones. */
  public @Nullable List<Dependency> warningThrough(Dependency edge) {
    Search search =
        new Search(true, true, steps) {
          @Override
          protected boolean accepts(List<Dependency> cycle) {
            return !oneType(cycle);
          }
        };
    return run(search, edge);
  }

  /** The most severe cycle through the edge: a warning, a note, or null if there is none. */
  public @Nullable Cycle through(Dependency edge) {
    if (!edge.onCycle()) {
      return null;
    }
    if (edge.from == edge.to) {
      return CycleSearch.blocks(edge, edge)
          ? note(List.of(edge), "locks of one class nest, but no ring of objects was seen")
          : null;
    }
    List<Dependency> telling = run(new Search(true, true, steps), edge);
    if (telling != null && !oneType(telling)) {
      return new Cycle(
          telling,
          Severity.WARNING,
          "the cycle closes between lock classes, but was not seen on the same objects");
    }
    List<Dependency> any = telling != null ? telling : anyThrough(edge, false);
    return any == null ? null : excuse(any);
  }

  private @Nullable List<Dependency> run(Search search, Dependency edge) {
    List<Dependency> cycle = search.through(edge);
    gaveUp |= cycle == null && search.stepsLeft() < 0;
    steps = Math.max(0, search.stepsLeft());
    return cycle;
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
      if (catchAll(edge.from)) {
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
  private static boolean catchAll(LockClass lockClass) {
    Origin origin = lockClass.id.origin();
    return lockClass.id.catchAll() || (lockClass.nests && origin != Origin.BIN && !origin.single());
  }

  /** Objects of one type nest like one class, if they were merely made or stacked differently. */
  private static boolean oneType(List<Dependency> cycle) {
    String stableName = cycle.get(0).from.id.stableName();
    for (Dependency edge : cycle) {
      if (!edge.to.id.stableName().equals(stableName)) {
        return StackedObjects.explain(cycle);
      }
    }
    return true;
  }

  private static Cycle note(List<Dependency> cycle, String reason) {
    return new Cycle(cycle, Severity.NOTE, reason);
  }

  private static class Search extends CycleSearch<Dependency> {
    private final boolean strict;

    Search(boolean heedGates, boolean strict, long steps) {
      super(heedGates, steps + STEPS_EARNED);
      this.strict = strict;
    }

    @Override
    protected boolean admits(Dependency edge) {
      return edge.onCycle() && !(strict && (catchAll(edge.from) || catchAll(edge.to)));
    }
  }
}
