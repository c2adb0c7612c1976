package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.options.StartUpException;

/** Hears how far a long command has come. */
interface Progress {
  /**
   * Tells of one more step.
   *
   * @throws StartUpException if nobody waits for the command any more
   */
  void report(String stage, int done, int total) throws StartUpException;
}
