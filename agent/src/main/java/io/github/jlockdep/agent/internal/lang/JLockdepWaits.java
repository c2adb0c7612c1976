package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import io.github.jlockdep.core.internal.validator.Waits;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import org.jspecify.annotations.Nullable;

/** The hooks of waits that are not locks. None is woven under {@code waits=false}. Not an API. */
public final class JLockdepWaits {
  private static final int AWAITS = 0;
  private static final int SEEN_DONE = 1;
  private static final int GIVES = 2;
  private static final int COMPLETED = 3;
  private static final int NOTIFIES = 4;
  private static final int AWAITS_SIGNAL = 5;
  private static final int THREAD_RUNS = 6;
  private static final int TASK_MADE = 7;
  private static final int STAGE_MADE = 8;
  private static final int TASK_QUEUED = 9;
  private static final int TASK_RUNS = 10;
  private static final int TASK_RETURNS = 11;
  private static final int INITIALIZES = 12;
  private static final int INITIALIZED = 13;
  private static final int USES = 14;
  private static final int INSTANTIATES = 15;

  private JLockdepWaits() {}

  public static void awaits(Object awaited) {
    tell(AWAITS, awaited, null, 0);
  }

  public static void joins(Object thread, long millis) {
    if (millis == 0) {
      tell(AWAITS, thread, null, 0);
    }
  }

  /** A virtual thread that had not begun when it was joined is only known now. */
  public static void joined(Object thread, long millis) {
    joins(thread, millis);
    seenDoneIf(millis == 0, thread);
  }

  public static void seenDone(Object awaited) {
    tell(SEEN_DONE, awaited, null, 0);
  }

  public static void seenDoneIf(boolean done, Object awaited) {
    if (done) {
      tell(SEEN_DONE, awaited, null, 0);
    }
  }

  public static void gives(Object awaited) {
    tell(GIVES, awaited, null, 0);
  }

  public static void countedDown(CountDownLatch latch) {
    seenDoneIf(latch.getClass() == CountDownLatch.class && latch.getCount() == 0, latch);
  }

  public static void completed(Object future) {
    tell(COMPLETED, future, null, 0);
  }

  public static void notifies(@Nullable Object monitor, int site) {
    tell(NOTIFIES, monitor, null, site);
  }

  public static void awaitsSignal(Object condition, Object lock) {
    tell(AWAITS_SIGNAL, condition, lock, 0);
  }

  public static void signals(Object condition, Object lock) {
    tell(GIVES, condition, lock, 0);
  }

  public static void threadRuns(Object task) {
    tell(THREAD_RUNS, task, null, 0);
  }

  public static void taskMade(Object future, Object task) {
    tell(TASK_MADE, future, task, 0);
  }

  public static void stageMade(@Nullable Object stage, Object source) {
    tell(STAGE_MADE, stage, source, 0);
  }

  /** A pool without a queue refuses a task or starts a thread for it, and so cannot starve. */
  public static void taskQueued(@Nullable Object task, Object pool, @Nullable Object queue) {
    if (!(queue instanceof SynchronousQueue)) {
      tell(TASK_QUEUED, task, pool, 0);
    }
  }

  public static void taskRuns(Object task) {
    tell(TASK_RUNS, task, null, 0);
  }

  public static void taskReturns() {
    tell(TASK_RETURNS, Void.class, null, 0);
  }

  public static void initializes(Class<?> type) {
    tell(INITIALIZES, type, null, 0);
  }

  public static void initialized(Class<?> type) {
    tell(INITIALIZED, type, null, 0);
  }

  @ForceInline
  public static void uses(Class<?> type, int site) {
    if (!Sites.retired(site)) {
      tell(USES, type, null, site);
    }
  }

  @ForceInline
  public static void instantiates(Class<?> type, int site) {
    if (!Sites.retired(site)) {
      tell(INSTANTIATES, type, null, site);
    }
  }

  /** One place for the guard that all these events share. */
  @DontInline
  private static void tell(int event, @Nullable Object subject, @Nullable Object other, int site) {
    Watch watch = Watch.current;
    if (watch == null || subject == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      Waits waits = watch.validator.waits;
      if (thread != null && waits != null) {
        dispatch(waits, thread, event, subject, other, site);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }

  private static void dispatch(
      Waits waits,
      ThreadLocks thread,
      int event,
      Object subject,
      @Nullable Object other,
      int site) {
    Object second = other == null ? subject : other;
    switch (event) {
      case AWAITS -> waits.awaits(thread, subject);
      case SEEN_DONE -> waits.seenDone(thread, subject);
      case COMPLETED -> waits.completed(thread, subject);
      case NOTIFIES -> waits.notifies(thread, subject, site);
      case AWAITS_SIGNAL -> waits.awaitsSignal(thread, subject, second, thread.pendingSite);
      case THREAD_RUNS -> waits.threadRuns(thread, subject);
      case TASK_MADE -> waits.taskMade(subject, second);
      case STAGE_MADE -> waits.stageMade(subject, second);
      case TASK_QUEUED -> waits.taskQueued(subject, second);
      case TASK_RUNS -> waits.taskRuns(thread, subject);
      case TASK_RETURNS -> waits.taskReturns(thread);
      case INITIALIZES -> waits.initializers.starts(thread, (Class<?>) subject);
      case INITIALIZED -> waits.initializers.ends(thread, (Class<?>) subject);
      case GIVES -> {
        int caller = thread.pendingSite;
        thread.pendingSite = Site.UNKNOWN;
        waits.gives(thread, subject, other, caller);
      }
      default -> waits.initializers.uses(thread, (Class<?>) subject, site, event == INSTANTIATES);
    }
  }
}
