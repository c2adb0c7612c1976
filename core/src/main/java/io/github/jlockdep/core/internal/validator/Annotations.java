package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;

/** The validator's one way into the checks of what the application has declared. */
public final class Annotations {
  private final Validator validator;

  Annotations(Ledger ledger, Validator validator) {
    this.validator = validator;
  }

  /** Stands in for {@link Validator#validate} while the thread or the ledger needs attention. */
  boolean validate(ThreadLocks thread, HeldLock entry) {
    return validator.validate(thread, entry);
  }

  /** The thread is about to give up the lock to wait on it or on one of its conditions. */
  void waits(ThreadLocks thread, Object lock, int how) {}

  /** The thread has released once the pinned lock at this index. */
  void releasesPinned(ThreadLocks thread, int index) {
    thread.remove(index);
  }

  /** The chain on the thread's stack has its edges. The caller holds the graph's lock. */
  void chainChecked(Moment moment) {}

  /** Readers of the class can be blocked from now on. The caller holds the graph's lock. */
  void writerSeen(LockClass lockClass, Moment moment) {}
}
