package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import org.jspecify.annotations.Nullable;

/**
 * A library's own futures: a {@code park} on one of its objects, which an {@code unpark} ends. All
 * blockers of one class share a node. Nothing tells when one was made, so the waker's locks count
 * from the park on, or from its start if the waker was begun for this.
 */
public final class Parking {
  private static final ThreadSlot<Parked> PARKED = new ThreadSlot<>();

  /** The waker reads this while the thread stands still. */
  private static final class Parked {
    volatile @Nullable WaitNode node;
    int since;
    @Nullable Tag pool;

    /** The last task, or the thread itself, in which this thread woke another. */
    long wokeIn;
  }

  private final Signals signals;
  private final WaitNamer names;

  Parking(Signals signals, WaitNamer names) {
    this.signals = signals;
    this.names = names;
  }

  /** The thread is about to park on an object of the application's, with no time limit. */
  public void parks(ThreadLocks thread, Object blocker) {
    WaitNode node = names.ofWakeUps(blocker);
    Parked own = parkedOf(thread);
    if (node.spend()) {
      own.since = names.markTime();
      own.pool = signals.poolOf(thread);
      own.node = node;
    } else if (own.node != null) {
      own.node = null;
    }
    if (signals.blocksOthers(thread)) {
      CurrentWait.begins(signals, thread, node, Site.UNKNOWN);
    }
  }

  /** The thread is about to unpark the waiter, which is parked on the blocker. */
  public void unparks(ThreadLocks thread, ThreadLocks waiter, Object blocker, int site) {
    Parked parked = PARKED.find(waiter);
    WaitNode node = parked == null ? null : parked.node;
    if (parked == null || node == null || node != names.ofWakeUps(blocker)) {
      return;
    }
    Parked own = parkedOf(thread);
    // Workers of one pool are peers: what one did before the other parked was its own business.
    Tag pool = signals.poolOf(thread);
    boolean begunForThis =
        own.wokeIn != signals.activity(thread)
            && (pool == null ? signals.starterOf(thread) == waiter.id : pool != parked.pool);
    own.wokeIn = signals.activity(thread);
    signals.gives(thread, node, site, begunForThis ? Signals.SINCE_START : parked.since, 0);
  }

  private static Parked parkedOf(ThreadLocks thread) {
    Parked known = PARKED.find(thread);
    return known != null ? known : PARKED.put(thread, new Parked());
  }
}
