package io.github.jlockdep.agent.internal.live;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.validator.Validator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The lock classes with their dependencies, like {@code /proc/lockdep}. */
final class ClassesView {
  private ClassesView() {}

  static Table of(Validator validator, Query query, boolean timed) {
    // Hooks spin while the graph stands still, so it is only copied then.
    List<Dependency> edges =
        validator.inspector.withGraph(
            graph -> {
              List<Dependency> all = new ArrayList<>(graph.dependencyCount());
              graph.classes().forEach(lockClass -> all.addAll(lockClass.outgoing()));
              return all;
            });
    Map<LockClass, Set<LockClass>> successors = new HashMap<>();
    Map<LockClass, Set<LockClass>> predecessors = new HashMap<>();
    for (Dependency edge : edges) {
      successors.computeIfAbsent(edge.from, key -> new HashSet<>()).add(edge.to);
      predecessors.computeIfAbsent(edge.to, key -> new HashSet<>()).add(edge.from);
    }
    Table table =
        new Table("classes", "acquisitions", "forward", "backward", "class", "successors");
    for (LockClass lockClass : admitted(validator, query, edges)) {
      table.add(
          timed ? ContentionView.acquisitionsOf(lockClass) : null,
          reach(lockClass, successors),
          reach(lockClass, predecessors),
          lockClass.id.name(),
          successors.getOrDefault(lockClass, Set.of()).stream()
              .map(next -> next.id.name())
              .sorted()
              .toList());
    }
    return table;
  }

  /** By name. The edges may touch classes that belong to no loader. */
  static List<LockClass> admitted(Validator validator, Query query, List<Dependency> edges) {
    return Stream.concat(
            validator.namer.domains.classes().stream(),
            edges.stream().flatMap(edge -> Stream.of(edge.from, edge.to)))
        .distinct()
        .filter(lockClass -> query.admits(lockClass.id.name()))
        .sorted(Comparator.comparing(lockClass -> lockClass.id.name()))
        .toList();
  }

  /** How many other classes the links lead to, directly or not. */
  private static int reach(LockClass start, Map<LockClass, Set<LockClass>> links) {
    Set<LockClass> seen = new HashSet<>(Set.of(start));
    Deque<LockClass> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (LockClass next : links.getOrDefault(open.remove(), Set.of())) {
        if (seen.add(next)) {
          open.add(next);
        }
      }
    }
    return seen.size() - 1;
  }
}
