package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.primitives.WaitEvent;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.CurrentWait;
import io.github.jlockdep.core.internal.validator.resources.Resources;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The hooks of waits that are not locks. None is woven under {@code waits=false}. Not an API. */
public final class JLockdepWaits {
  private static final long ENDLESS_NANOS = CurrentWait.ENDLESS_MILLIS * 1_000_000;

  private JLockdepWaits() {}

  /** Serves every primitive that the table describes with a {@link WaitEvent}. */
  public static void event(@Nullable Object subject, @Nullable Object other, int number, int code) {
    tell(WaitEvent.ofCode(code), subject, other, number);
  }

  public static void eventIf(
      boolean happened, @Nullable Object subject, @Nullable Object other, int number, int code) {
    if (happened) {
      tell(WaitEvent.ofCode(code), subject, other, number);
    }
  }

  /** The codes are those of two events: for a timed wait that never gives up, and for any other. */
  public static void eventIfEndless(
      @Nullable Object subject, @Nullable Object other, int number, int codes) {
    ThreadLocks thread = current();
    if (thread != null) {
      WaitEvent event = WaitEvent.ofCodes(codes, CurrentWait.neverGivesUp(thread));
      if (event != null) {
        tell(event, subject, other, number);
      }
    }
  }

  public static void eventUnderLock(Object subject, int code) {
    ThreadLocks thread = current();
    if (thread != null && thread.depth > 0) {
      tell(WaitEvent.ofCode(code), subject, null, 0);
    }
  }

  /** A wait with this time limit begins. */
  public static void limited(long time, @Nullable TimeUnit unit) {
    ThreadLocks thread = current();
    if (thread != null && unit != null) {
      CurrentWait.limited(thread, unit.toMillis(time));
    }
  }

  /** Before a call of a timed wait whose failure only leads to another wait for the same. */
  public static void retryBegins() {
    ThreadLocks thread = current();
    if (thread != null) {
      CurrentWait.retryBegins(thread);
    }
  }

  /** After that call, whose result is 0 if it failed. */
  public static void retryEnds(int result) {
    try {
      ThreadLocks thread = current();
      if (thread != null) {
        CurrentWait.retryEnds(thread, result != 0);
      }
    } catch (Throwable ignored) {
      // The caller must get the result of its wait.
    }
  }

  public static void waitEnds() {
    try {
      ThreadLocks thread = current();
      if (thread != null) {
        CurrentWait.ends(thread);
      }
    } catch (Throwable ignored) {
      // Likewise.
    }
  }

  public static void parks(@Nullable Object blocker) {
    if (isOwnFuture(blocker)) {
      tell(WaitEvent.PARKS, blocker, null, 0);
    }
  }

  public static void parks(@Nullable Object blocker, long nanos) {
    if (nanos >= ENDLESS_NANOS && isOwnFuture(blocker)) {
      limited(nanos, TimeUnit.NANOSECONDS);
      tell(WaitEvent.PARKS, blocker, null, 0);
    }
  }

  public static void parked(@Nullable Object blocker) {
    if (isOwnFuture(blocker)) {
      waitEnds();
    }
  }

  public static void unparks(@Nullable Thread waiter) {
    Object blocker = waiter == null ? null : LockSupport.getBlocker(waiter);
    Watch watch = Watch.current;
    if (watch != null && waiter != null && isOwnFuture(blocker)) {
      ThreadLocks its = watch.validator.threads.find(JdkFields.idOf(waiter));
      if (its != null) {
        tell(WaitEvent.UNPARKS, blocker, its, 0);
      }
    }
  }

  public static void joins(Object thread, long millis) {
    if (CurrentWait.meansForEver(millis)) {
      tell(WaitEvent.AWAITS, thread, null, 0);
    }
  }

  /** A virtual thread that had not begun when it was joined is only known now. */
  public static void joined(Object thread, long millis) {
    joins(thread, millis);
    seenDoneIf(CurrentWait.meansForEver(millis), thread);
  }

  public static void countedDown(CountDownLatch latch) {
    seenDoneIf(latch.getClass() == CountDownLatch.class && latch.getCount() == 0, latch);
  }

  public static void notifies(@Nullable Object monitor, int site) {
    tell(WaitEvent.NOTIFIES, monitor, null, site);
  }

  /** A pool without a queue refuses a task or starts a thread for it, and so cannot starve. */
  public static void taskQueued(@Nullable Object task, Object pool, @Nullable Object queue) {
    if (!(queue instanceof SynchronousQueue)) {
      tell(WaitEvent.TASK_QUEUED, task, pool, 0);
    }
  }

  public static void initializes(Class<?> type) {
    tell(WaitEvent.INITIALIZES, type, null, 0);
  }

  public static void initialized(Class<?> type) {
    tell(WaitEvent.INITIALIZED, type, null, 0);
  }

  @ForceInline
  public static void uses(Class<?> type, int site) {
    if (!Sites.retired(site)) {
      tell(WaitEvent.USES, type, null, site);
    }
  }

  /** The JDK's blockers and all synchronizers have hooks of their own. */
  private static boolean isOwnFuture(@Nullable Object blocker) {
    return blocker != null
        && blocker.getClass().getClassLoader() != null
        && !(blocker instanceof AbstractOwnableSynchronizer);
  }

  @ForceInline
  private static @Nullable ThreadLocks current() {
    Watch watch = Watch.current;
    return watch == null ? null : watch.thread();
  }

  private static void seenDoneIf(boolean done, Object awaited) {
    if (done) {
      tell(WaitEvent.SEEN_DONE, awaited, null, 0);
    }
  }

  /** One place for the guard that all these events share. */
  @DontInline
  private static void tell(
      WaitEvent event, @Nullable Object subject, @Nullable Object other, int number) {
    Watch watch = Watch.current;
    if (watch == null || subject == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      Waits waits = watch.validator.waits;
      Resources.Awaited rules = watch.validator.resources.awaited;
      if (thread != null && waits != null && rules != null) {
        event.deliver(waits, rules, thread, subject, other, number);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
