package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the hooks have seen of each thread. The defaults are those of a JVM that is not watched. */
public interface Observations {
  Observations NONE = new Observations() {};

  /**
   * A lock that a thread has asked for.
   *
   * @param lock the monitor's object, or what a thread that wants the lock is parked on
   */
  record Acquisition(Object lock, boolean monitor, LockName name, Mode mode, @Nullable String at) {}

  /** The threads that have passed a hook. */
  default List<Thread> threads() {
    return List.of();
  }

  /** Outermost first. A lock that the thread is still waiting for may be on top. */
  default List<Acquisition> locksOf(long threadId) {
    return List.of();
  }

  /** Whether the lock of an acquisition is a semaphore whose takers are thought to give it back. */
  default boolean holdsOrWantsPermit(long threadId, Object lock) {
    return false;
  }

  /** What the thread waits for, in a report's words, if that is no lock. */
  default @Nullable String awaitedBy(long threadId) {
    return null;
  }

  /** In a timed wait that never gives up, a number for it that retries keep; otherwise 0. */
  default long endlessWaitOf(long threadId) {
    return 0;
  }

  /** Rises with each acquisition. */
  default long progressOf(long threadId) {
    return 0;
  }

  default boolean isInInitializer(long threadId) {
    return false;
  }

  default @Nullable String testOf(long threadId) {
    return null;
  }
}
