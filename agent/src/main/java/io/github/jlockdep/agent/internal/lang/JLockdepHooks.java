package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.How;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import java.lang.reflect.Method;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * The hooks around locks. Not an API.
 *
 * <p>A hook that comes before an acquisition may overflow the stack, as any call could, and the
 * lock is then not taken. Every other hook swallows what goes wrong in it. The hooks are not
 * inlined: a copy at every lock would cost more compile time than the call does.
 */
public final class JLockdepHooks {
  private JLockdepHooks() {}

  @DontInline
  public static void enter(@Nullable Object monitor, int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null && monitor != null) {
      watch.validator.acquire(thread, monitor, monitor, site, How.MONITOR);
    }
  }

  @DontInline
  public static void entered(Object monitor, int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.acquire(thread, monitor, monitor, site, How.MONITOR | How.ENTERED);
    }
  }

  @DontInline
  public static void enterBin(@Nullable Object bin, Object map, int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null && bin != null) {
      watch.validator.acquire(thread, bin, map, site, How.MONITOR | How.BIN);
    }
  }

  @ForceInline
  public static void exit(Object monitor) {
    unlocked(monitor, How.MONITOR);
  }

  public static void waiting(@Nullable Object monitor, long millis, int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null && monitor != null && millis >= 0) {
      watch.validator.waitOn(thread, monitor, site, How.MONITOR);
      if (millis == 0 && watch.validator.waits != null) {
        try {
          watch.validator.waits.awaitsNotification(thread, monitor, site);
        } catch (Throwable failure) {
          watch.outbox.fault(failure);
        }
      }
    }
  }

  /** Stands in for {@code Object.wait} in a method reference, whose class cannot be woven. */
  public static void waitOn(Object monitor) throws InterruptedException {
    waitOn(monitor, 0, 0);
  }

  public static void waitOn(Object monitor, long millis) throws InterruptedException {
    waitOn(monitor, millis, 0);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's business.
  public static void waitOn(Object monitor, long millis, int nanos) throws InterruptedException {
    waiting(monitor, millis == 0 ? nanos : millis, Site.UNKNOWN);
    monitor.wait(millis, nanos);
  }

  /** Catches a reflective {@code Object.wait}, which is native and cannot be woven itself. */
  @ForceInline
  public static void invoking(Method method, @Nullable Object receiver, Object @Nullable [] with) {
    if (method.getDeclaringClass() == Object.class && method.getName().equals("wait")) {
      boolean timed = with != null && with.length > 0 && with[0] instanceof Long;
      waiting(receiver, with != null && timed ? (Long) with[0] : 0, Site.UNKNOWN);
    }
  }

  /** The next call takes a lock, or waits on its condition. */
  @DontInline
  public static void at(int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (thread != null) {
      thread.pendingSite = site;
    }
  }

  @DontInline
  public static void locking(Object lock, Object holder, int how) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      int site = thread.pendingSite;
      thread.pendingSite = Site.UNKNOWN;
      // The lock's own methods are woven for all callers, also for those that the user excluded.
      boolean excluded =
          site == Site.UNKNOWN && watch.filtered && !watch.validator.namer.wasNamedInCode(lock);
      watch.validator.acquire(thread, lock, holder, site, excluded ? how | How.SILENT : how);
    }
  }

  @ForceInline
  public static void tried(boolean won, Object lock, int how) {
    if (!won) {
      unlocked(lock, how);
    }
  }

  @ForceInline
  public static void tried(long stamp, Object lock, int how) {
    tried(stamp != 0, lock, how);
  }

  @DontInline
  public static void unlocked(Object lock, int how) {
    Watch watch = Watch.current;
    if (watch != null) {
      try {
        ThreadLocks thread = watch.thread();
        if (thread != null) {
          watch.validator.release(thread, lock, how);
        }
      } catch (Throwable ignored) {
        // The entry that is left behind is dropped before it can make an edge.
      }
    }
  }

  public static void unlockedIf(boolean released, Object lock, int how) {
    tried(!released, lock, how);
  }

  public static void unlockFailed(Throwable failure, Object lock, Object holder) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null && failure instanceof IllegalMonitorStateException) {
      try {
        watch.validator.lifecycle.unlockFailed(thread, lock, holder, Site.UNKNOWN);
      } catch (Throwable own) {
        watch.outbox.fault(own);
      }
    }
  }

  /** A {@code StampedLock} has turned one stamp into another, which is 0 if it could not. */
  public static void converted(long after, Object lock, long before) {
    boolean sameMode =
        StampedLock.isWriteLockStamp(before) == StampedLock.isWriteLockStamp(after)
            && StampedLock.isReadLockStamp(before) == StampedLock.isReadLockStamp(after);
    if (after == 0 || sameMode) {
      return;
    }
    if (StampedLock.isLockStamp(before)) {
      unlocked(lock, stampedHow(before));
    }
    try {
      if (StampedLock.isLockStamp(after)) {
        locking(lock, lock, stampedHow(after) | How.TRY);
      }
    } catch (StackOverflowError ignored) {
      // The caller holds the lock now, and must get its stamp.
    }
  }

  /** Until {@link #awoke}, the thread is inside the JDK and does not hold the lock. */
  public static void awaiting(Object lock, boolean timed) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      int site = thread.pendingSite;
      thread.pendingSite = Site.UNKNOWN;
      watch.validator.awaitOn(thread, lock, site);
      thread.awaiting = true;
      thread.busy = true;
    }
  }

  public static void awoke() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.register();
    if (thread != null && thread.awaiting) {
      thread.awaiting = false;
      thread.busy = false;
    }
  }

  private static int stampedHow(long stamp) {
    return How.STAMPED | (StampedLock.isReadLockStamp(stamp) ? How.SHARED : 0);
  }
}
