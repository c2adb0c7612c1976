package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Repeats;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.CurrentWait;
import java.lang.reflect.Method;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * The hooks around locks. Not an API.
 *
 * <p>A hook that comes before an acquisition may overflow the stack, as any call could, and the
 * lock is then not taken. Every other hook swallows what goes wrong in it.
 *
 * <p>Only {@link Repeats} may be copied into the program's compiled code, and only by the
 * optimizing compiler, at hot locks. The methods that try it are therefore kept over the 35 bytes
 * up to which the quick compiler inlines: its copies would be profiled, and slower than a call.
 */
public final class JLockdepHooks {
  private JLockdepHooks() {}

  @ForceInline
  public static void enter(@Nullable Object monitor, int site) {
    take(monitor, site, LockFlags.MONITOR);
  }

  @ForceInline
  public static void entered(Object monitor, int site) {
    take(monitor, site, LockFlags.MONITOR | LockFlags.ENTERED);
  }

  /** Stands for {@link #entered} and {@link #exit} in a method under which nothing can lock. */
  public static void leaf(Object monitor, int site) {
    ThreadLocks thread = Watch.cachedThread();
    int flags = LockFlags.MONITOR | LockFlags.ENTERED;
    if (thread != null && Repeats.acquireAndRelease(thread, monitor, site, flags)) {
      return;
    }
    Watch watch = Watch.current;
    if (watch != null) {
      watch.acquireAndRelease(thread, monitor, site, flags);
    }
  }

  /**
   * Like {@link #leaf}, for a {@code StringBuffer}. One without a name matters only under another
   * lock. Otherwise it is not passed on, so that the JIT can still remove a buffer that does not
   * escape; and that takes a method with a profile of its own.
   */
  @ForceInline
  public static void bufferLeaf(Object buffer, int site) {
    ThreadLocks thread = Watch.cachedThread();
    if (thread == null || thread.depth != 0 || Watch.namesBuffers()) {
      leaf(buffer, site);
    }
  }

  @DontInline
  public static void enterBin(@Nullable Object bin, Object map, int site) {
    Watch watch = Watch.current;
    if (watch != null && bin != null) {
      watch.acquire(Watch.cachedThread(), bin, map, site, LockFlags.MONITOR | LockFlags.BIN);
    }
  }

  @ForceInline
  public static void exit(Object monitor) {
    unlocked(monitor, LockFlags.MONITOR);
  }

  public static void waiting(@Nullable Object monitor, long millis, int site) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null && monitor != null && millis >= 0) {
      JLockdepPools.rests(monitor);
      watch.validator.waitOn(thread, monitor, site, LockFlags.MONITOR);
      if (CurrentWait.meansForEver(millis) && watch.validator.waits != null) {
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
  public static void at(int site) {
    ThreadLocks thread = Watch.cachedThread();
    if (thread != null) {
      thread.pendingSite = site;
      return;
    }
    Watch watch = Watch.current;
    thread = watch == null ? null : watch.findThread();
    if (thread != null) {
      thread.pendingSite = site;
    }
  }

  public static void locking(Object lock, Object holder, int flags) {
    ThreadLocks thread = Watch.cachedThread();
    if (thread != null && Repeats.acquire(thread, lock, thread.pendingSite, flags)) {
      thread.pendingSite = Site.UNKNOWN;
      return;
    }
    Watch watch = Watch.current;
    if (watch != null) {
      watch.acquireAtPendingSite(thread, lock, holder, flags);
    }
  }

  @ForceInline
  public static void tried(boolean won, Object lock, int flags) {
    if (!won) {
      unlocked(lock, flags);
    }
  }

  @ForceInline
  public static void tried(long stamp, Object lock, int flags) {
    tried(stamp != 0, lock, flags);
  }

  public static void unlocked(Object lock, int flags) {
    try {
      ThreadLocks thread = Watch.cachedThread();
      if (thread != null && Repeats.release(thread, lock, flags)) {
        return;
      }
      Watch watch = Watch.current;
      if (watch != null) {
        watch.release(lock, flags);
      }
    } catch (Throwable ignored) {
      // The entry that is left behind is dropped before it can make an edge.
    }
  }

  public static void unlockedIf(boolean released, Object lock, int flags) {
    tried(!released, lock, flags);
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
      unlocked(lock, stampedFlags(before));
    }
    try {
      if (StampedLock.isLockStamp(after)) {
        locking(lock, lock, stampedFlags(after) | LockFlags.TRY);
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
      JLockdepPools.rests(lock);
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

  private static void take(@Nullable Object monitor, int site, int flags) {
    ThreadLocks thread = Watch.cachedThread();
    if (monitor == null || (thread != null && Repeats.acquire(thread, monitor, site, flags))) {
      return;
    }
    Watch watch = Watch.current;
    if (watch != null) {
      watch.acquire(thread, monitor, monitor, site, flags);
    }
  }

  private static int stampedFlags(long stamp) {
    return LockFlags.STAMPED | (StampedLock.isReadLockStamp(stamp) ? LockFlags.SHARED : 0);
  }
}
