package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.suppression.AcceptedEdges;
import io.github.jlockdep.core.internal.suppression.Suppression;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Applies the suppressions of a rules file, and remembers which of them matched. */
final class Suppressor {
  private final Rules rules;
  private final Suppressions suppressions;
  private final Set<Suppression> used = new HashSet<>();
  private final Set<String> edgesOfFindings = new HashSet<>();

  Suppressor(Rules rules) {
    this.rules = rules;
    suppressions = rules.suppressions();
  }

  Suppressions suppressions() {
    return suppressions;
  }

  boolean matches(Finding finding) {
    used.addAll(suppressions.matching(finding));
    if (suppressions.hasEdges()) {
      finding.edges().forEach(edge -> edgesOfFindings.add(edge.id()));
    }
    return suppressions.accepts(finding);
  }

  /** A rule of a baseline is in use while its edges exist, whichever cycles they gave this time. */
  List<Rules.Rule> unused(List<EdgeInfo> dependencies) {
    Set<String> edges = new HashSet<>(edgesOfFindings);
    if (suppressions.hasEdges()) {
      dependencies.forEach(edge -> edges.add(edge.id()));
    }
    return rules.rules().stream()
        .filter(
            rule ->
                (rule.meaning() instanceof Suppression meant && !used.contains(meant))
                    || (rule.meaning() instanceof AcceptedEdges accepted
                        && !edges.containsAll(accepted.edgeIds())))
        .toList();
  }
}
