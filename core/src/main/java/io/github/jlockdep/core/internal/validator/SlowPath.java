package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Tag;
import java.util.Arrays;
import java.util.List;

/**
 * The way into the graph's lock from a hook. It keeps jlockdep's own locking out of the hooks,
 * repairs the thread's stack first, and lets no failure but a refusal reach the program.
 */
abstract class SlowPath {
  /**
   * Frames of {@link #probeStack}: more than the graph's code needs, so none of it is cut short.
   */
  private static final int PROBE_DEPTH = 32;

  final Ledger ledger;

  SlowPath(Ledger ledger) {
    this.ledger = ledger;
  }

  /** The work, which runs under the graph's lock. */
  abstract void run(Moment moment);

  /**
   * Runs the work for the current thread, and tells whether it was done.
   *
   * @param pending how many entries on top of the stack are only being asked for
   * @param refusable whether a finding may end in a {@link LockRefusedException}
   */
  @DontInline
  final boolean enter(ThreadLocks thread, int pending, boolean refusable) {
    LockRefusedException refusal = null;
    thread.busy = true;
    try {
      probeStack(PROBE_DEPTH, 0, 0, 0, 0);
      repair(ledger, thread, pending);
      if (ledger.host.holdsUnseenLocks(thread)) {
        return false;
      }
      List<HeldLock> held = Arrays.asList(Arrays.copyOf(thread.stack, thread.depth - pending));
      Moment moment = new Moment(ledger, thread, held);
      ledger.lock.acquire();
      try {
        run(moment);
      } finally {
        ledger.lock.release();
      }
      if (refusable && moment.acted != null && ledger.settings.refuses()) {
        refusal = new LockRefusedException(moment.acted, moment.stack());
      }
    } catch (Throwable failure) {
      thread.busy = false; // Before the next call, which may overflow the stack again.
      ledger.outbox.fault(failure);
      return false;
    } finally {
      thread.busy = false;
    }
    if (refusal != null) {
      throw refusal;
    }
    return true;
  }

  /**
   * Drops the entries of locks that the thread no longer holds: an exit hook that overflowed the
   * stack leaves one behind, and so does a lock that another thread has released.
   */
  @DontInline
  static void repair(Ledger ledger, ThreadLocks thread, int pending) {
    for (int i = thread.depth - pending - 1; i >= 0; i--) {
      HeldLock entry = thread.stack[i];
      Object lock = entry.lock();
      if (lock == null || !ledger.host.mayStillHold(lock, entry.how)) {
        thread.remove(i);
      } else if (How.kind(entry.how) >= How.STAMPED && !entry.silent()) {
        Tag tag = ledger.namer.find(lock);
        if (tag != null && tag.handedOff) {
          thread.silence(i);
        }
      }
    }
  }

  /** The values that live across the call only make each frame large. */
  private static long probeStack(int frames, long first, long second, long third, long fourth) {
    return frames == 0
        ? 0
        : probeStack(frames - 1, second, third, fourth, frames) * first + second * third + fourth;
  }
}
