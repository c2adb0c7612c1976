package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/**
 * Work that a hook does under the graph's lock. Entering it keeps jlockdep's own locking out of the
 * hooks, repairs the thread's stack first, and lets no failure but a refusal reach the program.
 */
public abstract class SlowPath {
  private final GraphLock lock;

  protected SlowPath(GraphLock lock) {
    this.lock = lock;
  }

  protected abstract void run(ThreadEvent event);

  /**
   * Runs the work for the current thread, and tells whether it was done.
   *
   * @param pending how many entries on top of the stack are only being asked for
   * @param refusable whether a finding may end in a {@link LockRefusedException}
   */
  public final boolean enter(ThreadLocks thread, int pending, boolean refusable) {
    return lock.run(this, thread, pending, refusable);
  }
}
