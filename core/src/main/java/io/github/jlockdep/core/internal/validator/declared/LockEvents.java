package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/** Where the application's own locks are told of, just as the hooks tell of the JDK's. */
public interface LockEvents {
  void acquire(ThreadLocks thread, Object lock, Object holder, int site, int flags);

  void release(ThreadLocks thread, Object lock, int flags);
}
