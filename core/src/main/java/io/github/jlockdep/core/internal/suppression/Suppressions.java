package io.github.jlockdep.core.internal.suppression;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that a rules file accepts.
 *
 * <p>Where cycles overlap, which of them become findings depends on the order in which their edges
 * came. The edges themselves do not, so a baseline accepts edges, and with them every cycle that
 * they can make.
 */
public final class Suppressions {
  public static final Suppressions NONE = new Suppressions(List.of(), List.of());

  /** A baseline has many rules, and these need no search. */
  private final Map<String, Suppression> byId = new HashMap<>();

  private final List<Suppression> patterns = new ArrayList<>();
  private final Map<String, Severity> edges = new HashMap<>();

  public Suppressions(List<Suppression> rules, List<AcceptedEdges> baseline) {
    for (Suppression rule : rules) {
      if (rule.subject() == Suppression.Subject.ID && !rule.pattern().contains("*")) {
        byId.put(rule.pattern(), rule);
      } else {
        patterns.add(rule);
      }
    }
    for (AcceptedEdges rule : baseline) {
      for (String id : rule.edgeIds()) {
        if (!acceptsEdge(id, rule.upTo())) {
          edges.put(id, rule.upTo());
        }
      }
    }
  }

  public boolean accepts(Finding finding) {
    return acceptsEdgesOf(finding) || !matching(finding).isEmpty();
  }

  /** Whether another cycle of the same locks, and so of the same id, may yet be unaccepted. */
  public boolean acceptsOnlyEdgesOf(Finding finding) {
    return acceptsEdgesOf(finding) && matching(finding).isEmpty();
  }

  /** The rules that match the finding by its id, one of its locks or one of its frames. */
  public List<Suppression> matching(Finding finding) {
    List<Suppression> matching = new ArrayList<>(0);
    Suppression named = byId.get(finding.id());
    if (named != null) {
      matching.add(named);
    }
    for (Suppression rule : patterns) {
      if (rule.matches(finding)) {
        matching.add(rule);
      }
    }
    return matching;
  }

  public boolean hasEdges() {
    return !edges.isEmpty();
  }

  public boolean acceptsEdge(String edgeId, Severity severity) {
    Severity highest = edges.get(edgeId);
    return highest != null && highest.atLeast(severity);
  }

  private boolean acceptsEdgesOf(Finding finding) {
    if (!hasEdges() || finding.kind() != Kind.CIRCULAR_DEPENDENCY || finding.edges().isEmpty()) {
      return false;
    }
    for (EdgeInfo edge : finding.edges()) {
      if (!acceptsEdge(edge.id(), finding.severity())) {
        return false;
      }
    }
    return true;
  }
}
