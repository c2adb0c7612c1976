package io.github.jlockdep.core.internal.rules;

import io.github.jlockdep.core.internal.suppression.Suppression;
import java.util.Locale;

/**
 * Reads {@code suppress id:ID}, {@code lock:PATTERN} and {@code frame:PATTERN}, and the rules of a
 * baseline.
 */
final class SuppressVerb implements Verb {
  @Override
  public Object read(String argument) throws RulesException {
    if (EdgeRules.isOne(argument)) {
      return EdgeRules.read(argument);
    }
    int colon = argument.indexOf(':');
    Suppression.Subject subject = subjectOf(colon < 0 ? "" : argument.substring(0, colon).strip());
    String pattern = unquoted(argument.substring(colon + 1).strip());
    if (pattern.isEmpty()) {
      throw new RulesException("nothing follows the colon");
    }
    if (subject != Suppression.Subject.ID) {
      return new Suppression(subject, pattern);
    }
    for (int i = 0; i < pattern.length(); i++) {
      char next = pattern.charAt(i);
      if (!Character.isLetterOrDigit(next) && next != '*' && next != '-') {
        throw new RulesException("a rule takes one id, and a comment begins with #");
      }
    }
    return new Suppression(subject, pattern.toLowerCase(Locale.ROOT));
  }

  private static Suppression.Subject subjectOf(String word) throws RulesException {
    for (Suppression.Subject subject : Suppression.Subject.values()) {
      if (subject.name().equalsIgnoreCase(word)) {
        return subject;
      }
    }
    throw new RulesException(
        "suppress takes id:ID, lock:PATTERN or frame:PATTERN; or, in a baseline, edge:ID");
  }

  private static String unquoted(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
