package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A strong cycle with its grade.
 *
 * @param reason one sentence on why it has the severity
 */
public record Cycle(List<Dependency> edges, Severity severity, String reason) {

  public Kind kind() {
    for (Dependency edge : edges) {
      if (edge.from != edge.to || edge.isWait()) {
        return Kind.CIRCULAR_DEPENDENCY;
      }
    }
    return Kind.RECURSIVE_LOCKING;
  }

  public List<LockInfo> locks() {
    Set<LockClass> classes = new LinkedHashSet<>();
    for (Dependency edge : edges) {
      classes.add(edge.from);
      classes.add(edge.to);
    }
    List<LockInfo> locks = new ArrayList<>();
    for (LockClass lockClass : classes) {
      locks.add(lockClass.info());
    }
    return locks;
  }

  public String id() {
    return FindingIds.ofLocks(kind(), locks());
  }

  /** Whether a baseline accepts every edge. */
  public boolean acceptedBy(Suppressions rules) {
    for (Dependency edge : edges) {
      if (!rules.acceptsEdge(edge.id(), severity)) {
        return false;
      }
    }
    return true;
  }

  /** The finding, with each edge's stacks in the order in which they were seen. */
  public Finding toFinding() {
    List<EdgeInfo> infos = new ArrayList<>();
    for (Dependency edge : edges) {
      infos.add(edge.info(null));
    }
    return toFinding(infos, List.of());
  }

  public Finding toFinding(List<EdgeInfo> infos, List<HeldInfo> held) {
    return new Finding(
        id(), kind(), severity, false, summary(), reason, locks(), infos, List.of(), held,
        List.of(), List.of());
  }

  private String summary() {
    if (kind() == Kind.RECURSIVE_LOCKING) {
      return edges.get(0).from + " is wanted by a thread that holds a lock of that class";
    }
    StringBuilder ring = new StringBuilder().append(edges.get(0).from);
    for (Dependency edge : edges) {
      ring.append(" -> ").append(edge.to);
    }
    return ring.toString();
  }
}
