package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.primitives.WaitEvent;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import org.jspecify.annotations.Nullable;

/** The hooks of waits that are not locks. None is woven under {@code waits=false}. Not an API. */
public final class JLockdepWaits {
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

  public static void joins(Object thread, long millis) {
    if (millis == 0) {
      tell(WaitEvent.AWAITS, thread, null, 0);
    }
  }

  /** A virtual thread that had not begun when it was joined is only known now. */
  public static void joined(Object thread, long millis) {
    joins(thread, millis);
    seenDoneIf(millis == 0, thread);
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

  @ForceInline
  public static void instantiates(Class<?> type, int site) {
    if (!Sites.retired(site)) {
      tell(WaitEvent.INSTANTIATES, type, null, site);
    }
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
      if (thread != null && waits != null) {
        event.deliver(waits, thread, subject, other, number);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
