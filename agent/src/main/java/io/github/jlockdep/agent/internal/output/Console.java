package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import org.jspecify.annotations.Nullable;

/** Where splats and notices are shown. Called by the reporter thread alone. */
public interface Console {
  /** Shows a text of one or more lines, which ends with a line break. */
  void print(Severity severity, String text);

  /**
   * Moves on what {@link #print} has only queued. Called at each round of the reporter.
   *
   * @param wait whether to wait, for a bounded time, for what would be lost if the JVM went on
   * @return a notice that the console has shown of its own accord, for the report
   */
  default @Nullable Notice catchUp(boolean wait) {
    return null;
  }

  /** Returns when all is shown, which on a pipe that nobody reads is never. */
  void close();
}
