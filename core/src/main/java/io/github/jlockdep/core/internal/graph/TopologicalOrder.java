package io.github.jlockdep.core.internal.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the strongly connected components in topological order as edges arrive, so that most new
 * edges are known to close no cycle without any search.
 *
 * <p>An edge that runs against the order starts two searches in step, forward from its target and
 * backward from its source, each among the levels between the two. If they meet there is a new
 * cycle, which is rare, and the order is rebuilt. Otherwise the side that ends first moves past the
 * other end of the edge, into the gap that is left between levels.
 */
final class TopologicalOrder {
  private static final long GAP = 1L << 36;

  private static final Comparator<LockClass> BY_LEVEL =
      new Comparator<>() {
        @Override
        public int compare(LockClass left, LockClass right) {
          return Long.compare(left.level, right.level);
        }
      };

  private final List<LockClass> classes;
  volatile int version;

  private long highest;
  private int components;
  private int mark;

  TopologicalOrder(List<LockClass> classes) {
    this.classes = classes;
  }

  void append(LockClass lockClass) {
    highest += GAP;
    lockClass.level = highest;
    lockClass.component = ++components;
  }

  void added(Dependency edge) {
    if (edge.from == edge.to) {
      edge.from.nests = true;
      edge.from.cycleComponent = edge.from.component;
      if (!edge.from.id.jdkPrivate()) {
        edge.from.watched = true;
      }
    } else if (edge.from.component != edge.to.component
        && edge.from.level >= edge.to.level
        && !reorder(edge)) {
      rebuild();
    }
  }

  void rebuild() {
    List<List<LockClass>> sinksFirst = Components.of(classes);
    Set<Integer> taken = new HashSet<>();
    int next = version + 1;
    version = next;
    highest = 0;
    for (int i = sinksFirst.size() - 1; i >= 0; i--) {
      List<LockClass> members = sinksFirst.get(i);
      highest += GAP;
      int number = numberFor(members, taken);
      boolean jdkOnly = true;
      for (LockClass member : members) {
        jdkOnly &= member.id.jdkPrivate();
      }
      for (LockClass member : members) {
        member.level = highest;
        member.component = number;
        member.cycleComponent = members.size() > 1 || member.nests ? number : 0;
        member.watched = member.cycleComponent != 0 && !jdkOnly;
      }
    }
  }

  /** A component keeps its number where it can, so that the hooks do not see it torn in two. */
  private int numberFor(List<LockClass> members, Set<Integer> taken) {
    int old = members.get(0).component;
    return taken.add(old) ? old : ++components;
  }

  private boolean reorder(Dependency edge) {
    mark++;
    Sweep forward = new Sweep(true, edge.to, edge.from.level);
    Sweep backward = new Sweep(false, edge.from, edge.to.level);
    while (!forward.done() && !backward.done()) {
      if (!(forward.work <= backward.work ? forward : backward).advance()) {
        return false;
      }
    }
    return (forward.done() ? forward : backward).move();
  }

  /** One direction of the search. */
  private final class Sweep {
    private final boolean forward;
    private final long bound;
    private final List<LockClass> reached = new ArrayList<>();
    private int expanded;
    private int work;

    /** The distance from the bound to the nearest neighbour beyond it. */
    private long room = GAP;

    Sweep(boolean forward, LockClass start, long bound) {
      this.forward = forward;
      this.bound = bound;
      reach(start);
    }

    boolean done() {
      return expanded == reached.size();
    }

    /** Expands one class. Returns false on meeting the other search. */
    boolean advance() {
      LockClass current = reached.get(expanded++);
      Dependency edge = forward ? current.firstOut : current.firstIn;
      for (; edge != null; edge = forward ? edge.nextOut : edge.nextIn) {
        work++;
        LockClass next = forward ? edge.to : edge.from;
        if (next.isWait()) {
          continue;
        }
        if ((forward ? next.backwardMark : next.forwardMark) == mark) {
          return false;
        }
        long beyond = forward ? next.level - bound : bound - next.level;
        if (beyond > 0) {
          room = Math.min(room, beyond);
        } else if ((forward ? next.forwardMark : next.backwardMark) != mark) {
          reach(next);
        }
      }
      return true;
    }

    /** Moves all that was reached just past the bound. Returns false if it does not fit. */
    boolean move() {
      long stride = room / (reached.size() + 1);
      if (stride == 0) {
        return false;
      }
      reached.sort(BY_LEVEL);
      long level = forward ? bound : bound - room;
      long previous = Long.MIN_VALUE;
      for (LockClass moved : reached) {
        if (moved.level != previous) {
          previous = moved.level;
          level += stride;
        }
        moved.level = level;
      }
      highest = Math.max(highest, level);
      return true;
    }

    private void reach(LockClass next) {
      if (forward) {
        next.forwardMark = mark;
      } else {
        next.backwardMark = mark;
      }
      reached.add(next);
    }
  }
}
