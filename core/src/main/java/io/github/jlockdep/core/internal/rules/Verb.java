package io.github.jlockdep.core.internal.rules;

/** The first word of a rule, which knows how to read the rest. {@link Verbs} lists them all. */
interface Verb {
  /**
   * Reads one rule.
   *
   * @param argument the line after the verb, without its comment and outer spaces; may be empty
   * @return the rule's meaning, which {@link Rules#all} hands out by its type
   * @throws RulesException saying what is wrong; the caller adds the file and the line
   */
  Object read(String argument) throws RulesException;
}
