package io.github.jlockdep.core.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tarjan's strongly connected components, without recursion. Edges of waits are left out. */
final class Components {
  private final IdentityHashMap<LockClass, Visit> visits = new IdentityHashMap<>();
  private final ArrayDeque<Visit> open = new ArrayDeque<>();
  private final List<List<LockClass>> found = new ArrayList<>();

  private static final class Visit {
    final LockClass node;
    final int index;
    int lowest;
    boolean closed;
    @Nullable Dependency next;

    Visit(LockClass node, int index) {
      this.node = node;
      this.index = index;
      this.lowest = index;
      this.next = node.firstOut;
    }
  }

  private Components() {}

  /** The components, each before all those that lead to it. */
  static List<List<LockClass>> of(List<LockClass> classes) {
    Components search = new Components();
    for (int i = classes.size() - 1; i >= 0; i--) {
      if (!search.visits.containsKey(classes.get(i))) {
        search.explore(classes.get(i));
      }
    }
    return search.found;
  }

  private void explore(LockClass root) {
    ArrayDeque<Visit> path = new ArrayDeque<>();
    path.push(begin(root));
    while (!path.isEmpty()) {
      Visit current = path.element();
      Dependency edge = current.next;
      if (edge == null) {
        path.pop();
        if (current.lowest == current.index) {
          close(current);
        } else {
          path.element().lowest = Math.min(path.element().lowest, current.lowest);
        }
        continue;
      }
      current.next = edge.nextOut;
      if (!edge.isWait()) {
        Visit seen = visits.get(edge.to);
        if (seen == null) {
          path.push(begin(edge.to));
        } else if (!seen.closed) {
          current.lowest = Math.min(current.lowest, seen.index);
        }
      }
    }
  }

  private Visit begin(LockClass node) {
    Visit visit = new Visit(node, visits.size());
    visits.put(node, visit);
    open.push(visit);
    return visit;
  }

  private void close(Visit root) {
    List<LockClass> members = new ArrayList<>(1);
    Visit member;
    do {
      member = open.pop();
      member.closed = true;
      members.add(member.node);
    } while (member != root);
    found.add(members);
  }
}
