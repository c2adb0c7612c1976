package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;

/**
 * Drops the entries of locks that a thread no longer holds: an exit hook that overflowed the stack
 * leaves one behind, and so does a lock that another thread has released.
 */
public final class StaleEntries {
  private final Host host;
  private final Namer namer;

  public StaleEntries(Host host, Namer namer) {
    this.host = host;
    this.namer = namer;
  }

  /** Leaves alone the {@code pending} entries on top, which the thread is only asking for. */
  @DontInline
  public void drop(ThreadLocks thread, int pending) {
    thread.resolveGuesses(namer);
    for (int i = thread.depth - pending - 1; i >= 0; i--) {
      HeldLock entry = thread.stack[i];
      Object lock = entry.lock();
      if (lock == null || !host.mayStillHold(lock, entry.flags)) {
        thread.remove(i);
      } else if (LockFlags.isOwnerless(entry.flags) && !entry.silent()) {
        Tag tag = namer.find(lock);
        if (tag != null && tag.handedOff && LockFlags.kind(entry.flags) == LockFlags.PERMIT) {
          thread.remove(i); // The semaphore is a signal, and so no gate.
        } else if (tag != null && tag.handedOff) {
          thread.silence(i);
        }
      }
    }
  }
}
