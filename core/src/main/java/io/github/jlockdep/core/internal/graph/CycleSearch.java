package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.jit.DontInline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search for a short strong cycle through one edge.
 *
 * <p>A cycle is strong if at each of its locks the holder blocks the thread that wants it, which
 * fails only where a reader holds and a recursive reader wants. A search that heeds gates also asks
 * that no two edges exclude each other. That depends on the whole path, so a node may be reached by
 * several paths; their number is bounded, as the exact problem is NP-hard.
 */
public class CycleSearch<E extends Edge<E>> {
  private static final int PATHS_PER_NODE = 8;

  /** Holding an edge against this many edges of its path costs about as much as one step. */
  private static final int EDGES_PER_STEP = 16;

  private final boolean heedGates;
  private long steps;

  private record Step<E>(E edge, @Nullable Step<E> previous, int length) {}

  /** Makes a search that gives up once it has looked at {@code steps} edges. */
  public CycleSearch(boolean heedGates, long steps) {
    this.heedGates = heedGates;
    this.steps = steps;
  }

  /** Whether a cycle may use the edge. */
  protected boolean admits(E edge) {
    return true;
  }

  /** Whether a whole cycle will do; if not, the search goes on. */
  protected boolean accepts(List<E> cycle) {
    return true;
  }

  public final long stepsLeft() {
    return steps;
  }

  /** Whether the thread that wants a lock along one edge waits for the holder of the next. */
  public static boolean blocks(Edge<?> arriving, Edge<?> leaving) {
    return !(arriving.passesReaders() && leaving.heldShared());
  }

  /** The class of a lock that keeps two edges of the cycle apart, if there is one. */
  public static @Nullable LockClass gateOf(List<? extends Edge<?>> cycle) {
    for (int i = 0; i < cycle.size(); i++) {
      for (int j = 0; j < i; j++) {
        LockClass gate = cycle.get(i).held().gateAgainst(cycle.get(j).held());
        if (gate != null) {
          return gate;
        }
      }
    }
    return null;
  }

  /** A shortest cycle that begins with the edge, or null if none was found. */
  public final @Nullable List<E> through(E first) {
    if (!admits(first)) {
      return null;
    }
    if (first.source() == first.target()) {
      return blocks(first, first) && accepts(List.of(first)) ? List.of(first) : null;
    }
    if (first.firstSuccessor() == null) {
      return null;
    }
    IdentityHashMap<Object, int[]> arrivals = new IdentityHashMap<>();
    ArrayDeque<Step<E>> frontier = new ArrayDeque<>();
    frontier.add(new Step<>(first, null, 1));
    while (!frontier.isEmpty()) {
      Step<E> path = frontier.remove();
      for (E next = path.edge().firstSuccessor(); next != null; next = next.nextSibling()) {
        if (--steps < 0) {
          return null;
        }
        if (!admits(next) || !blocks(path.edge(), next) || !fits(path, next)) {
          continue;
        }
        if (next.target() != first.source()) {
          if (arrive(arrivals, next)) {
            frontier.add(new Step<>(next, path, path.length() + 1));
          }
        } else if (blocks(next, first)) {
          List<E> cycle = edgesOf(new Step<>(next, path, path.length() + 1));
          if (accepts(cycle)) {
            return cycle;
          }
        }
      }
    }
    return null;
  }

  @DontInline
  private boolean fits(Step<E> path, E next) {
    steps -= path.length() / EDGES_PER_STEP;
    for (Step<E> step = path; step != null; step = step.previous()) {
      if (step.edge().target() == next.target()
          || (heedGates && step.edge().held().gateAgainst(next.held()) != null)) {
        return false;
      }
    }
    return true;
  }

  /** Counts recursive readers apart, since fewer edges lead on from them. */
  @DontInline
  private boolean arrive(IdentityHashMap<Object, int[]> arrivals, E edge) {
    int[] counts = arrivals.get(edge.target());
    if (counts == null) {
      counts = new int[2];
      arrivals.put(edge.target(), counts);
    }
    return counts[edge.passesReaders() ? 1 : 0]++ < (heedGates ? PATHS_PER_NODE : 1);
  }

  private List<E> edgesOf(Step<E> last) {
    List<E> cycle = new ArrayList<>();
    for (Step<E> step = last; step != null; step = step.previous()) {
      cycle.add(step.edge());
    }
    Collections.reverse(cycle);
    return cycle;
  }
}
