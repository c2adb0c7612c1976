package io.github.jlockdep.agent.internal.options;

/** The agent cannot start as it was asked to. The message is for the user. */
public final class StartUpException extends Exception {
  private static final long serialVersionUID = 1;

  public StartUpException(String message) {
    super(message);
  }
}
