package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.SpinLock;
import org.jspecify.annotations.Nullable;

/**
 * The one way into the checks of what the application has declared. Until something is declared, or
 * one of the JVM's own contexts is met, none of their objects exists.
 */
public final class Annotations {
  private final Ledger ledger;
  private final Validator validator;
  private final SpinLock creating = new SpinLock();
  private volatile @Nullable Declarations declarations;

  Annotations(Ledger ledger, Validator validator) {
    this.ledger = ledger;
    this.validator = validator;
  }

  /** The checks, which are made if need be. */
  public Declarations declarations() {
    Declarations known = declarations;
    return known != null ? known : create();
  }

  @DontInline
  private Declarations create() {
    Declarations fresh = new Declarations(ledger, validator);
    creating.acquire();
    try {
      Declarations known = declarations;
      if (known == null) {
        known = fresh;
        declarations = fresh;
      }
      return known;
    } finally {
      creating.release();
    }
  }

  /** Whether anything was declared that concerns all threads. */
  public boolean inUse() {
    return ledger.attention != 0;
  }

  /** Stands in for {@link Validator#validate} while the thread or the ledger needs attention. */
  @DontInline
  boolean validate(ThreadLocks thread, HeldLock entry) {
    return (thread.traits == null && ledger.attention == 0)
        ? validator.validate(thread, entry)
        : declarations().validate(thread, entry);
  }

  /** The thread is about to give up the lock to wait on it or on one of its conditions. */
  void waits(ThreadLocks thread, Object lock, int how) {
    if (thread.traits != null || ledger.attention != 0) {
      declarations().waits(thread, lock, how);
    }
  }

  /** The thread has released once the pinned lock at this index. */
  void releasesPinned(ThreadLocks thread, int index) {
    declarations().assertions.releasesPinned(thread, index);
  }

  /** The chain on the thread's stack has its edges. The caller holds the graph's lock. */
  void chainChecked(Moment moment) {
    Declarations known = declarations;
    if (known != null) {
      known.contexts.rules.chainChecked(moment);
    }
  }

  /** Readers of the class can be blocked from now on. The caller holds the graph's lock. */
  void writerSeen(LockClass lockClass, Moment moment) {
    Declarations known = declarations;
    if (known != null) {
      known.contexts.rules.writerSeen(lockClass, moment);
    }
  }
}
