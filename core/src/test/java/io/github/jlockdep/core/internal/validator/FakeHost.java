package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/** A JVM in which every lock is its own identity, and the hooks have seen all that is held. */
final class FakeHost implements Host {
  @Override
  public StackTraceElement[] stack() {
    return new StackTraceElement[] {new StackTraceElement("shop.Main", "main", "Main.java", 1)};
  }

  @Override
  public boolean mayStillHold(Object lock, int flags) {
    return true;
  }

  @Override
  public boolean holdsUnseenLocks(ThreadLocks thread) {
    return false;
  }

  @Override
  public boolean mayHideLocks(StackTraceElement[] stack) {
    return false;
  }

  @Override
  public long offsetOf(Class<?> owner, String field) {
    return -1;
  }

  @Override
  public Object read(Object holder, long offset) {
    return null;
  }

  @Override
  public int readInt(Object holder, long offset) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object identityOf(Object lock) {
    return lock;
  }

  @Override
  public StackTraceElement allocatorOf(Object constructed) {
    return null;
  }
}
