package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.validator.held.LockFlags;

/** The kinds of lock that the JDK offers. */
enum LockType {
  MONITOR(LockFlags.MONITOR),
  REENTRANT(LockFlags.OWNED),
  READ_WRITE(LockFlags.READ_WRITE),
  STAMPED(LockFlags.STAMPED);

  final int flags;

  LockType(int flags) {
    this.flags = flags;
  }

  boolean hasReaders() {
    return this == READ_WRITE || this == STAMPED;
  }
}
