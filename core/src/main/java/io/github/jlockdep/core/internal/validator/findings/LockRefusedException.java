package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.model.Finding;

/** Refuses an acquisition that could deadlock, under {@code action=throw}. */
public final class LockRefusedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  LockRefusedException(Finding finding, StackTraceElement[] stack) {
    super(
        "jlockdep: "
            + finding.kind().title()
            + ": "
            + finding.summary()
            + " (id "
            + finding.id()
            + ")");
    setStackTrace(stack);
  }
}
