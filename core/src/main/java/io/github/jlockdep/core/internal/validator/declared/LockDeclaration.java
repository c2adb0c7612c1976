package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.support.WeakTable;

/** What the application has declared of one lock object. */
final class LockDeclaration extends WeakTable.Entry {
  volatile boolean nonBlocking;
  volatile boolean ordered;
  volatile long key;
  volatile int level;

  LockDeclaration(Object lock) {
    super(lock);
  }
}
