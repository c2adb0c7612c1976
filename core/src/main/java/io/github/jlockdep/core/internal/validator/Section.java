package io.github.jlockdep.core.internal.validator;

import org.jspecify.annotations.Nullable;

/** A stretch of one thread's work that the application has opened, and will close. */
public final class Section {
  static final int PIN = 0;
  static final int READ = 1;
  static final int NON_BLOCKING = 2;
  static final int IN_CONTEXT = 3;
  static final int MASKED = 4;

  final int what;

  /** Tells a section that was opened before a detach from those of this validator. */
  final Traits owner;

  final ThreadLocks thread;
  boolean closed;

  @Nullable Object lock;

  /** For a pin: the lock's entry, until it is released. */
  @Nullable HeldLock entry;

  /** For a pin that was broken by a release, which cannot be refused. */
  @Nullable Violation broken;

  int context;

  Section(int what, Traits owner, ThreadLocks thread) {
    this.what = what;
    this.owner = owner;
    this.thread = thread;
  }
}
