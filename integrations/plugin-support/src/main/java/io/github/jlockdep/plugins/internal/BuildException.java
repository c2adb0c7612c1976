package io.github.jlockdep.plugins.internal;

import io.github.jlockdep.core.internal.text.Printable;

/** A plugin cannot do its job. The message is meant for the user, and safe to print. */
public final class BuildException extends Exception {
  private static final long serialVersionUID = 1;

  public BuildException(String message) {
    super(Printable.of(message));
  }

  BuildException(String message, Exception cause) {
    super(Printable.of(message), cause);
  }
}
