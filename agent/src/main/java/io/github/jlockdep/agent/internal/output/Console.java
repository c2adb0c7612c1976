package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.core.internal.model.Severity;

/** Where splats and notices are shown. Called by the reporter thread alone. */
public interface Console {
  /** Shows a text of one or more lines, which ends with a line break. */
  void print(Severity severity, String text);

  /** Nothing more will be printed. */
  default void close() {}
}
