package io.github.jlockdep.core.internal.hang;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Kosaraju's strongly connected components, without recursion: a chain can be very long. */
final class Cycles {
  private Cycles() {}

  /** The components that hold a cycle. Each lists its nodes along the edges. */
  static List<List<Long>> of(Map<Long, List<Long>> edges) {
    Map<Long, List<Long>> reversed = reverse(edges);
    Set<Long> seen = new HashSet<>();
    Deque<Long> finished = new ArrayDeque<>();
    for (Long node : edges.keySet()) {
      search(node, reversed, seen, finished);
    }
    seen.clear();
    List<List<Long>> cycles = new ArrayList<>();
    for (Long node : finished) {
      Deque<Long> component = new ArrayDeque<>();
      search(node, edges, seen, component);
      if (component.size() > 1
          || (component.size() == 1 && edges.getOrDefault(node, List.of()).contains(node))) {
        cycles.add(List.copyOf(component));
      }
    }
    return cycles;
  }

  static Map<Long, List<Long>> reverse(Map<Long, List<Long>> edges) {
    Map<Long, List<Long>> reversed = new HashMap<>();
    edges.forEach(
        (from, all) ->
            all.forEach(to -> reversed.computeIfAbsent(to, none -> new ArrayList<>()).add(from)));
    return reversed;
  }

  /** Depth first. Pushes each node when all that it leads to is done. */
  private static void search(
      Long start, Map<Long, List<Long>> edges, Set<Long> seen, Deque<Long> finished) {
    record Step(Long node, Iterator<Long> rest) {}
    Deque<Step> path = new ArrayDeque<>();
    if (seen.add(start)) {
      path.push(new Step(start, edges.getOrDefault(start, List.of()).iterator()));
    }
    while (!path.isEmpty()) {
      Iterator<Long> rest = path.element().rest();
      if (!rest.hasNext()) {
        finished.push(path.pop().node());
        continue;
      }
      Long next = rest.next();
      if (seen.add(next)) {
        path.push(new Step(next, edges.getOrDefault(next, List.of()).iterator()));
      }
    }
  }
}
