package io.github.jlockdep.core.internal.rules;

import java.util.Map;
import java.util.TreeMap;

/** The verbs of a rules file. The agent reads rules at start-up, so verbs are not lambdas. */
final class Verbs {
  /** Keyed by the word in lower case. */
  static final Map<String, Verb> BY_WORD = new TreeMap<>();

  static {
    BY_WORD.put("suppress", new SuppressVerb());
    DeclarationVerb.addTo(BY_WORD);
  }

  private Verbs() {}
}
