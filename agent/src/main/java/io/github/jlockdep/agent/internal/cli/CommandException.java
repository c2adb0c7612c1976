package io.github.jlockdep.agent.internal.cli;

/** A command could not do its job. The message is for the user, and the status is 2. */
final class CommandException extends Exception {
  private static final long serialVersionUID = 1;

  CommandException(String message) {
    super(message);
  }
}
