package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.Lifecycle;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** The hooks around the births and ends of locks, threads, tasks and the JVM. Not an API. */
public final class JLockdepLifecycle {
  private enum Event {
    CONSTRUCTOR_STARTS,
    CONSTRUCTOR_SHARES,
    CONSTRUCTOR_ENDS,
    THREAD_STARTS,
    THREAD_ENDS,
    TASK_STARTS,
    TASK_ENDS,
    TEST_STARTS,
    TEST_ENDS
  }

  private JLockdepLifecycle() {}

  /** The value was just made, or is about to be stored in a field. */
  @ForceInline
  public static void seen(@Nullable Object value, int site) {
    if (!Sites.retired(site)) {
      tag(value, site, /* constructed= */ false);
    }
  }

  @ForceInline
  public static void constructed(Object lock, int site) {
    if (!Sites.retired(site)) {
      tag(lock, site, /* constructed= */ true);
    }
  }

  /** A field that its class locks through is about to get a new value. */
  @DontInline
  public static void replacing(@Nullable Object value, @Nullable Object holderOrOld, int site) {
    Watch watch = Watch.current;
    try {
      ThreadLocks thread = watch == null ? null : watch.thread();
      if (watch != null && thread != null && thread.depth() > 0 && holderOrOld != null) {
        watch.validator.lifecycle.fieldReplaced(thread, holderOrOld, value, site);
      }
    } catch (Throwable failure) {
      Objects.requireNonNull(watch).outbox.fault(failure);
    }
  }

  public static void constructorStarts(Object object) {
    tell(Event.CONSTRUCTOR_STARTS, object);
  }

  public static void constructorShares(Object object) {
    tell(Event.CONSTRUCTOR_SHARES, object);
  }

  public static void constructorEnds() {
    tell(Event.CONSTRUCTOR_ENDS, Void.class);
  }

  public static void threadStarts(Thread child) {
    tell(Event.THREAD_STARTS, child);
  }

  public static void threadEnds() {
    tell(Event.THREAD_ENDS, Void.class);
  }

  /** Takes the pool whose worker this is, or the fork-join task itself. */
  public static void taskStarts(Object pool) {
    tell(Event.TASK_STARTS, pool);
  }

  public static void taskEnds() {
    tell(Event.TASK_ENDS, Void.class);
  }

  /** Takes the runner's own description of the test. */
  public static void testStarts(Object test) {
    tell(Event.TEST_STARTS, test);
  }

  public static void testEnds() {
    tell(Event.TEST_ENDS, Void.class);
  }

  public static void threadFailed(Thread thread) {
    Watch watch = Watch.current;
    if (watch != null) {
      watch.session.failed(thread);
    }
  }

  public static void shutdownBegins() {
    Watch watch = Watch.current;
    if (watch != null) {
      watch.session.shutdownBegins();
    }
  }

  public static int halting(int status) {
    Watch watch = Watch.current;
    return watch == null ? status : watch.session.exiting(status);
  }

  public static void programEnded() {
    Watch watch = Watch.current;
    if (watch != null) {
      watch.session.programEnded();
    }
  }

  @DontInline
  private static void tag(@Nullable Object value, int site, boolean constructed) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    ThreadLocks paused = null;
    try {
      paused = watch.pause();
      if (!constructed && paused != null) {
        watch.validator.tagger.seen(value, site, paused.birth());
      } else if (paused != null && value != null) {
        watch.validator.tagger.constructed(value, site, paused.birth());
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    } finally {
      if (paused != null) {
        paused.busy = false;
      }
    }
  }

  /** One place for the guard that all these events share. */
  @DontInline
  private static void tell(Event event, Object subject) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread == null) {
        return;
      }
      Lifecycle lifecycle = watch.validator.lifecycle;
      switch (event) {
        case CONSTRUCTOR_STARTS -> lifecycle.constructorStarts(thread, subject);
        case CONSTRUCTOR_SHARES -> lifecycle.constructorShares(thread, subject);
        case CONSTRUCTOR_ENDS -> lifecycle.constructorEnds(thread);
        case THREAD_STARTS ->
            lifecycle.threadStarts(thread, (Thread) subject, JdkFields.idOf((Thread) subject));
        case THREAD_ENDS -> {
          lifecycle.threadEnds(thread);
          Watch.evict(thread);
        }
        case TASK_STARTS ->
            lifecycle.taskStarts(thread, subject instanceof ForkJoinTask ? null : subject);
        case TASK_ENDS -> lifecycle.taskEnds(thread);
        case TEST_STARTS -> lifecycle.runnerStartsTest(thread, watch.session.nameOfTest(subject));
        case TEST_ENDS -> lifecycle.runnerEndsTest(thread);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
