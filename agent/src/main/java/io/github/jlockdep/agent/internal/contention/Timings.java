package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clocks of the locks that one thread holds or asks for. They follow its held-lock stack. */
public final class Timings {
  /** The lock on top of the stack is being asked for, unless this was a re-entry. */
  static final int ASKS = 0;

  static final int WON = 1;

  /** The lock on top of the stack was won before any hook ran. */
  static final int TOOK = 2;

  static final int RELEASED = 3;

  /** The thread gives up the lock on top of the stack until it is notified or signalled. */
  public static final int SLEEPS = 4;

  static final int WOKE = 5;

  private static final ThreadSlot<Timings> SLOT = new ThreadSlot<>();

  private final List<Clock> clocks = new ArrayList<>();

  /** How many of the clocks are running. The rest are kept for use again. */
  private int count;

  private enum State {
    ASKING,
    HOLDING,
    SLEEPING
  }

  private static final class Clock {
    HeldLock entry;
    Tally tally;
    State state = State.ASKING;
    int flags;
    int site;
    long mark;
    long rivalBefore;
    boolean contended;
    long since;
    long heldBeforeSleep;

    Clock(HeldLock entry, Tally tally) {
      this.entry = entry;
      this.tally = tally;
    }

    boolean shared() {
      return LockFlags.has(flags, LockFlags.SHARED);
    }
  }

  public static Timings of(ThreadLocks thread) {
    Timings known = SLOT.find(thread);
    return known != null ? known : SLOT.put(thread, new Timings());
  }

  public void after(int event, ThreadLocks thread, Contention contention) {
    for (int i = count - 1; i >= 0; i--) {
      if (!isOnStack(clocks.get(i), i, thread)) {
        stop(clocks.get(i), contention);
        Collections.swap(clocks, i, --count);
      }
    }
    if (event == RELEASED || thread.depth() == 0) {
      return;
    }
    HeldLock top = thread.at(thread.depth() - 1);
    Clock clock = clockOf(top);
    if (clock == null && (event == ASKS || event == TOOK)) {
      clock = start(top, thread, contention, event == ASKS);
    }
    if (clock == null) {
      return;
    }
    if (clock.state == State.ASKING && (event == WON || event == TOOK)) {
      win(clock, contention, event == WON);
    } else if (clock.state == State.HOLDING && event == SLEEPS) {
      clock.heldBeforeSleep += System.nanoTime() - clock.since;
      clock.state = State.SLEEPING;
      contention.release(clock.mark);
    } else if (clock.state == State.SLEEPING && event == WOKE) {
      clock.since = System.nanoTime();
      clock.state = State.HOLDING;
      contention.hold(clock.mark);
    }
  }

  private Clock start(HeldLock entry, ThreadLocks thread, Contention contention, boolean asking) {
    Tally tally =
        contention.tallyOf(entry.lockClass(), LockFlags.has(entry.flags(), LockFlags.SHARED));
    if (count == clocks.size()) {
      clocks.add(new Clock(entry, tally));
    }
    Clock clock = clocks.get(count);
    Object lock = entry.lock();
    clock.entry = entry;
    clock.tally = tally;
    clock.state = State.ASKING;
    clock.flags = entry.flags();
    clock.site = entry.site();
    clock.heldBeforeSleep = 0;
    clock.mark = Contention.markOf(System.identityHashCode(lock), thread.id);
    clock.contended = false;
    if (asking && lock != null && mayWait(clock.flags)) {
      clock.rivalBefore = contention.rivalOf(clock.mark);
      clock.contended =
          Contention.isHeld(clock.rivalBefore)
              || (!clock.shared() && contention.hasReaders(lock, clock.flags));
      clock.since = System.nanoTime();
    }
    count++;
    return clock;
  }

  private static void win(Clock clock, Contention contention, boolean asked) {
    long now = System.nanoTime();
    long asking = now - clock.since;
    boolean contended = clock.contended;
    if (asked && !contended && mayWait(clock.flags)) {
      long rival = contention.rivalOf(clock.mark);
      contended = rival != 0 && rival != clock.rivalBefore;
    }
    clock.state = State.HOLDING;
    clock.since = now;
    if (!clock.shared()) {
      contention.hold(clock.mark);
    }
    clock.tally.acquisitions.incrementAndGet();
    if (LockFlags.has(clock.flags, LockFlags.ENTERED)) {
      clock.tally.methodEntries.incrementAndGet();
    }
    if (contended) {
      clock.tally.contended(clock.site, asking);
    }
  }

  private static void stop(Clock clock, Contention contention) {
    long elapsed = System.nanoTime() - clock.since;
    if (clock.state != State.ASKING) {
      contention.release(clock.mark);
      clock.tally.holds.add(clock.heldBeforeSleep + (clock.state == State.HOLDING ? elapsed : 0));
    } else if (clock.contended) { // It timed out, or was interrupted.
      clock.tally.contended(clock.site, elapsed);
    }
  }

  private static boolean mayWait(int flags) {
    return !LockFlags.has(flags, LockFlags.TRY) || LockFlags.has(flags, LockFlags.TIMED);
  }

  private @Nullable Clock clockOf(HeldLock entry) {
    for (int i = count - 1; i >= 0; i--) {
      if (clocks.get(i).entry == entry) {
        return clocks.get(i);
      }
    }
    return null;
  }

  /** The entry is nearly always at the clock's own index. */
  private static boolean isOnStack(Clock clock, int index, ThreadLocks thread) {
    boolean found = index < thread.depth() && thread.at(index) == clock.entry;
    for (int i = thread.depth() - 1; i >= 0 && !found; i--) {
      found = thread.at(i) == clock.entry;
    }
    // A stamp that changes its mode gets the same entry again.
    return found && LockFlags.has(clock.entry.flags(), LockFlags.SHARED) == clock.shared();
  }
}
