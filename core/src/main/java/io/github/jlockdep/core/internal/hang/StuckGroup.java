package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Hang;
import java.util.List;

/**
 * The threads that one cause has stopped.
 *
 * @param threads those that tell the story, beginning with the cause
 * @param queued those that merely wait behind them
 */
public record StuckGroup(
    Cause cause, List<ThreadSample> threads, List<ThreadSample> queued, Hang.Certainty certainty) {

  /** What keeps the threads from getting on. */
  public enum Cause {
    CYCLE,
    ENDED_OWNER,
    /** The first thread sits in a wait that has no owner, while others want what it has. */
    OWNERLESS_WAIT
  }
}
