package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Suppression;
import io.github.jlockdep.core.internal.rules.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Applies the suppressions of a rules file, and remembers which of them matched. */
final class Suppressor {
  private final Rules rules;
  private final Set<Suppression> used = new HashSet<>();

  /** A baseline has many rules, and these need no search. */
  private final Map<String, Suppression> byId = new HashMap<>();

  private final List<Suppression> patterns = new ArrayList<>();

  Suppressor(Rules rules) {
    this.rules = rules;
    for (Suppression rule : rules.all(Suppression.class)) {
      if (rule.subject() == Suppression.Subject.ID && !rule.pattern().contains("*")) {
        byId.put(rule.pattern(), rule);
      } else {
        patterns.add(rule);
      }
    }
  }

  boolean matches(Finding finding) {
    List<Suppression> matching = new ArrayList<>();
    patterns.stream().filter(rule -> rule.matches(finding)).forEach(matching::add);
    Optional.ofNullable(byId.get(finding.id())).ifPresent(matching::add);
    used.addAll(matching);
    return !matching.isEmpty();
  }

  List<Rules.Rule> unused() {
    return rules.rules().stream()
        .filter(rule -> rule.meaning() instanceof Suppression meant && !used.contains(meant))
        .toList();
  }
}
