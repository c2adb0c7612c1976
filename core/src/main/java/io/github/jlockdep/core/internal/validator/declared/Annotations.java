package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.validator.contexts.Contexts;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import org.jspecify.annotations.Nullable;

/**
 * The one way into the checks of what the application has declared. Until something is declared, or
 * one of the JVM's own contexts is met, none of their objects exists.
 */
public abstract class Annotations {
  /** Whether something is declared that every acquisition of every thread must be held against. */
  boolean concernsAllThreads;

  private final LockOrder order;
  private final SpinLock creating = new SpinLock();
  private volatile @Nullable Declarations declarations;

  protected Annotations(LockOrder order) {
    this.order = order;
  }

  /** Wires the checks. Two threads may call it at once, and then one result is dropped. */
  protected abstract Declarations create();

  /** The checks, which are made if need be. */
  public final Declarations declarations() {
    Declarations known = declarations;
    return known != null ? known : install(create());
  }

  public final boolean inUse() {
    return concernsAllThreads;
  }

  /**
   * Stands in for {@link LockOrder#validate} while they are in use, or the thread has a scope open.
   */
  @DontInline
  public final boolean validate(ThreadLocks thread, HeldLock entry) {
    return concern(thread) ? declarations().validate(thread, entry) : order.validate(thread, entry);
  }

  /** The thread is about to give up the lock to wait on it or on one of its conditions. */
  public final void waits(ThreadLocks thread, Object lock, int flags) {
    if (concern(thread)) {
      declarations().waits(thread, lock, flags);
    }
  }

  /** The thread has released the pinned lock at this index for the last time. */
  public final void releasesPinned(ThreadLocks thread, int index) {
    declarations().assertions.releasesPinned(thread, index);
  }

  private boolean concern(ThreadLocks thread) {
    return concernsAllThreads
        || (declarations != null
            && (ThreadDeclaration.SLOT.find(thread) != null || Contexts.concern(thread)));
  }

  @DontInline
  private Declarations install(Declarations fresh) {
    creating.acquire();
    try {
      Declarations known = declarations;
      if (known != null) {
        return known;
      }
      order.addListener(fresh.contexts.listener());
      declarations = fresh;
      return fresh;
    } finally {
      creating.release();
    }
  }
}
