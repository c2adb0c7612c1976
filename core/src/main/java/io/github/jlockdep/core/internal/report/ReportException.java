package io.github.jlockdep.core.internal.report;

/** Reports cannot be read, so no verdict may be given. The message is for the user. */
public final class ReportException extends Exception {
  private static final long serialVersionUID = 1;

  public ReportException(String message) {
    super(message);
  }
}
