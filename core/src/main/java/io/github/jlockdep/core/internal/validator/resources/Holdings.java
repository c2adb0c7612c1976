package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.validator.declared.LockEvents;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts things on the held-lock stack that may turn out to be signals. Only a release by the taker
 * shows that one is a lock, so the edges into it are put off until then: without them it is on no
 * cycle. It is a gate from the start.
 */
final class Holdings {
  /** An acquisition whose edges are put off. */
  record Deferred(List<HeldLock> held, HeldLock wanted, StackTraceElement[] stack) {}

  private final LockEvents locks;
  private final Host host;
  private final LockOrder order;
  private final GraphLock graphLock;

  Holdings(LockEvents locks, Host host, LockOrder order, GraphLock graphLock) {
    this.locks = locks;
    this.host = host;
    this.order = order;
    this.graphLock = graphLock;
  }

  /** Returns what {@link #confirm} needs, if there are edges to put off. */
  @Nullable Deferred take(ThreadLocks thread, Object lock, int site, int flags, boolean confirmed) {
    locks.acquire(thread, lock, lock, site, confirmed ? flags : flags | LockFlags.TRY);
    boolean defers =
        !confirmed
            && !LockFlags.has(flags, LockFlags.TRY)
            && thread.depth > 1
            && thread.untracked == 0
            && !thread.top().silent();
    return defers ? defer(thread, flags) : null;
  }

  void drop(ThreadLocks thread, Object lock, int flags) {
    if (thread.indexOf(lock, flags) >= 0 || thread.untracked > 0) {
      locks.release(thread, lock, flags);
    }
  }

  /** The taker has given the thing back. */
  @DontInline
  void confirm(ThreadLocks thread, Deferred taken) {
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        order.record(graphLock.eventOf(thread, taken.held).withStack(taken.stack), taken.wanted);
      }
    }.enter(thread, 0, false);
  }

  @DontInline
  private @Nullable Deferred defer(ThreadLocks thread, int flags) {
    thread.busy = true;
    try {
      graphLock.repair(thread, 1);
      if (thread.depth < 2 || host.holdsUnseenLocks(thread)) {
        return null;
      }
      List<HeldLock> held = new ArrayList<>();
      for (int i = 0; i < thread.depth - 1; i++) {
        held.add(thread.stack[i].copy());
      }
      HeldLock wanted = thread.top().copy();
      wanted.flags = flags;
      return new Deferred(held, wanted, host.stack());
    } finally {
      thread.busy = false;
    }
  }
}
