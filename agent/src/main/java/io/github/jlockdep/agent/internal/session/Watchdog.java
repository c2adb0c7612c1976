package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * Reports the hangs that begin at a synchronized method, whose hook runs only once the monitor is
 * won. For a thread that stays blocked while it holds locks, it works out which monitor the thread
 * wants, and gives the validator that acquisition. Any cycle is then found in the usual way.
 */
final class Watchdog {
  private static final int LOOKS_BEFORE_ACTING = 2;

  /** Asking about a thread can stop the JVM for a moment, and thousands may be blocked. */
  private static final int QUESTIONS_PER_LOOK = 64;

  private final Validator validator;
  private final BlockedThread.Finder finder;
  private Map<ThreadLocks, Stall> stalls = new HashMap<>();

  /** A thread that holds locks, and has taken none since the last look. */
  private static final class Stall {
    final long acquisitions;
    int looks;
    int nextQuestion = LOOKS_BEFORE_ACTING;

    Stall(long acquisitions) {
      this.acquisitions = acquisitions;
    }
  }

  Watchdog(Validator validator, Instrumentation instrumentation) {
    this.validator = validator;
    finder = new BlockedThread.Finder(instrumentation);
  }

  /** Tells whether some thread seems to stand still at a lock or in an initializer. */
  boolean look() {
    Map<ThreadLocks, Stall> now = new HashMap<>();
    for (ThreadLocks locks : validator.threads.all()) {
      if (locks.depth() > 0 || validator.inspector.isInInitializer(locks)) {
        Stall stall = stalls.get(locks);
        boolean still = stall != null && stall.acquisitions == locks.acquisitions();
        now.put(locks, stall != null && still ? stall : new Stall(locks.acquisitions()));
      }
    }
    stalls = now;
    int questions = QUESTIONS_PER_LOOK;
    boolean hint = false;
    for (Map.Entry<ThreadLocks, Stall> entry : now.entrySet()) {
      ThreadLocks locks = entry.getKey();
      Stall stall = entry.getValue();
      Thread thread = locks.get();
      if (++stall.looks == LOOKS_BEFORE_ACTING && thread != null) {
        hint |= mayHang(thread, locks);
      }
      if (stall.looks < stall.nextQuestion
          || thread == null
          || questions == 0
          || locks.depth() == 0) {
        continue;
      }
      BlockedThread blocked = finder.find(thread, locks.id);
      if (blocked != null) {
        questions--;
        stall.nextQuestion = tell(locks, blocked, stall) ? Integer.MAX_VALUE : 2 * stall.looks;
      }
    }
    return hint;
  }

  /** A thread that only waits for work has its queue's lock or monitor on top, and nothing else. */
  private boolean mayHang(Thread thread, ThreadLocks locks) {
    Thread.State state = thread.getClass().getClassLoader() == null ? thread.getState() : null;
    boolean parked = LockSupport.getBlocker(thread) != null && !locks.awaiting;
    return validator.inspector.isInInitializer(locks)
        || state == Thread.State.BLOCKED
        || ((state == null || state == Thread.State.WAITING) && (parked || locks.depth() > 1));
  }

  /** Tells whether it is settled what the thread waits for. */
  private boolean tell(ThreadLocks locks, BlockedThread blocked, Stall stall) {
    if (blocked.stack().isEmpty()) {
      return false;
    }
    HeldLock wanted = null;
    boolean hookHasRun = false;
    for (ThreadLocks other : stalls.keySet()) {
      for (HeldLock entry : other.entries()) {
        Object lock = entry.lock();
        if (other == locks || lock == null || !mayBeWanted(entry, lock, blocked)) {
          continue;
        }
        if (holds(locks, lock)) {
          // A block or a wait; unless the monitor is another one with the same hash.
          hookHasRun |= blocked.monitorHash() != 0;
        } else if (hasSynchronizedMethod(lock, blocked.stack().get(0))) {
          if (wanted != null && wanted.lock() != lock) {
            return false; // It could be either, and a guess could give a false error.
          }
          wanted = entry;
        }
      }
    }
    if (wanted != null && locks.acquisitions() == stall.acquisitions) {
      StackTraceElement[] stack = blocked.stack().toArray(new StackTraceElement[0]);
      validator.inspector.blockedOn(locks, wanted, stack);
    }
    return wanted != null || hookHasRun;
  }

  private static boolean mayBeWanted(HeldLock entry, Object lock, BlockedThread blocked) {
    return LockFlags.kind(entry.flags()) == LockFlags.MONITOR
        && (blocked.monitorHash() == 0 || blocked.monitorHash() == System.identityHashCode(lock));
  }

  private static boolean holds(ThreadLocks thread, Object lock) {
    for (HeldLock entry : thread.entries()) {
      if (entry.lock() == lock) {
        return true;
      }
    }
    return false;
  }

  /** Whether the frame could be at the entry of a method that synchronizes on the lock. */
  private boolean hasSynchronizedMethod(Object lock, StackTraceElement frame) {
    Class<?> level = lock instanceof Class<?> own ? own : lock.getClass();
    while (level != null && !level.getName().equals(frame.getClassName())) {
      level = level.getSuperclass();
    }
    return level != null
        && validator.namer.sites.isMethodEntry(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getLineNumber(),
            lock instanceof Class);
  }
}
