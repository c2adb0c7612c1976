package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.naming.ObjectAccess;

/** What the validator asks of the JVM that it runs in. Each call is about the current thread. */
public interface Host extends ObjectAccess {
  /** The stack, innermost frame first, without jlockdep's own frames. */
  StackTraceElement[] stack();

  /**
   * False only if the thread is known not to hold the lock, which was taken as {@code flags} says.
   */
  boolean mayStillHold(Object lock, int flags);

  /**
   * Whether the thread holds locks that the hooks never saw it take, so that its edges could be
   * re-entries or lie under a gate. It may also be asked about another thread that is blocked.
   */
  boolean holdsUnseenLocks(ThreadLocks thread);

  /** Whether the thread ran before the agent came, and so may have holds that are on no stack. */
  default boolean predatesHooks(ThreadLocks thread) {
    return false;
  }

  /** Whether one of the frames is in a method that takes monitors, but was not woven. */
  boolean mayHideLocks(StackTraceElement[] stack);
}
