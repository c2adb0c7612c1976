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
import io.github.jlockdep.core.internal.validator.waits.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts things on the held-lock stack that may turn out to be signals. Only a release by the taker
 * shows that one is a lock, so the edges into it are put off until then: without them it is on no
 * cycle. It is a gate from the start.
 */
final class Holdings {
  /** An acquisition whose edges are put off. */
  record Deferred(List<HeldLock> held, HeldLock wanted, List<StackTraceElement> stack) {}

  private final LockEvents locks;
  private final @Nullable Signals signals;
  private final Host host;
  private final LockOrder order;
  private final GraphLock graphLock;

  Holdings(
      LockEvents locks,
      @Nullable Signals signals,
      Host host,
      LockOrder order,
      GraphLock graphLock) {
    this.locks = locks;
    this.signals = signals;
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
    if (signals != null) {
      signals.needed(thread, taken.wanted);
    }
    if (taken.held.isEmpty()) {
      return;
    }
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        order.record(
            graphLock
                .eventOf(thread, taken.held)
                .withStack(taken.stack.toArray(new StackTraceElement[0])),
            taken.wanted);
      }
    }.enter(thread, 0, false);
  }

  @DontInline
  private @Nullable Deferred defer(ThreadLocks thread, int flags) {
    thread.busy = true;
    try {
      graphLock.repair(thread, 1);
      List<HeldLock> held = new ArrayList<>();
      int count = thread.depth < 2 || host.holdsUnseenLocks(thread) ? 0 : thread.depth - 1;
      for (int i = 0; i < count; i++) {
        held.add(weakCopy(thread, thread.stack[i]));
      }
      HeldLock wanted = weakCopy(thread, thread.top());
      wanted.flags = flags;
      return new Deferred(held, wanted, count == 0 ? List.of() : Arrays.asList(host.stack()));
    } finally {
      thread.busy = false;
    }
  }

  /** The copy may be kept for good, so it must not keep its lock alive. */
  private HeldLock weakCopy(ThreadLocks thread, HeldLock entry) {
    HeldLock copy = entry.copy();
    copy.tag = graphLock.eventOf(thread, List.of()).tagOf(entry);
    copy.untagged = null;
    return copy;
  }
}
