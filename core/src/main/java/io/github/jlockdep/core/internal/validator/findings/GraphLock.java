package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.StaleEntries;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Arrays;
import java.util.List;

/**
 * The one lock under which all that the threads share changes. With one lock, two threads that add
 * the halves of a cycle at the same moment cannot both miss it. A hook takes it through a {@link
 * SlowPath}.
 */
public final class GraphLock {
  /**
   * Frames of {@link #probeStack}: more than the graph's code needs, so none of it is cut short.
   */
  private static final int PROBE_DEPTH = 32;

  private final SpinLock lock = new SpinLock();
  private final Host host;
  private final Namer namer;
  private final Stacks stacks;
  private final Outbox outbox;
  private final StaleEntries staleEntries;
  private final boolean refuses;

  public GraphLock(Host host, Namer namer, Stacks stacks, Outbox outbox, boolean refuses) {
    this.host = host;
    this.namer = namer;
    this.stacks = stacks;
    this.outbox = outbox;
    this.refuses = refuses;
    staleEntries = new StaleEntries(host, namer);
  }

  public void acquire() {
    lock.acquire();
  }

  public void release() {
    lock.release();
  }

  /** Makes the thread's stack true, but for the {@code pending} entries on top. */
  public void repair(ThreadLocks thread, int pending) {
    staleEntries.drop(thread, pending);
  }

  public ThreadEvent eventOf(ThreadLocks thread, List<HeldLock> held) {
    return new ThreadEvent(namer, stacks, thread, held);
  }

  @DontInline
  boolean run(SlowPath work, ThreadLocks thread, int pending, boolean refusable) {
    LockRefusedException refusal = null;
    thread.busy = true;
    try {
      probeStack(PROBE_DEPTH, 0, 0, 0, 0);
      repair(thread, pending);
      if (host.holdsUnseenLocks(thread)) {
        return false;
      }
      ThreadEvent event =
          eventOf(thread, Arrays.asList(Arrays.copyOf(thread.stack, thread.depth - pending)));
      lock.acquire();
      try {
        work.run(event);
      } finally {
        lock.release();
      }
      if (refusable && event.acted != null && refuses) {
        refusal = new LockRefusedException(event.acted, event.stack());
      }
    } catch (Throwable failure) {
      thread.busy = false; // Before the next call, which may overflow the stack again.
      outbox.fault(failure);
      return false;
    } finally {
      thread.busy = false;
    }
    if (refusal != null) {
      throw refusal;
    }
    return true;
  }

  /** The values that live across the call only make each frame large. */
  private static long probeStack(int frames, long first, long second, long third, long fourth) {
    return frames == 0
        ? 0
        : probeStack(frames - 1, second, third, fourth, frames) * first + second * third + fourth;
  }
}
