package io.github.jlockdep.core.internal.rules;

/** A rules file cannot be used. The message is for the user. */
public final class RulesException extends Exception {
  private static final long serialVersionUID = 1;

  public RulesException(String message) {
    super(message);
  }
}
