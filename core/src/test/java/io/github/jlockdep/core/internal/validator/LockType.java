package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.validator.held.How;

/** The kinds of lock that the JDK offers. */
enum LockType {
  MONITOR(How.MONITOR),
  REENTRANT(How.OWNED),
  READ_WRITE(How.READ_WRITE),
  STAMPED(How.STAMPED);

  final int how;

  LockType(int how) {
    this.how = how;
  }

  boolean hasReaders() {
    return this == READ_WRITE || this == STAMPED;
  }
}
