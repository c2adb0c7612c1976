package io.github.jlockdep.agent.internal.primitives;

import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import org.jspecify.annotations.Nullable;

/**
 * What can happen to something that threads wait for, and the validator's rule for it. An event has
 * a subject, and may have another object and a number. One hook carries them all.
 */
public enum WaitEvent {
  /** The thread is about to wait for the subject, with no time limit. */
  AWAITS,
  /** The thread knows that the subject keeps nobody waiting any more. */
  SEEN_DONE,
  /** The thread does what the subject's waiters wait for. The other is a condition's lock. */
  GIVES,
  /** The future is done, and its callbacks are about to run. */
  COMPLETED,
  /** The thread notifies the monitor. The number is the site. */
  NOTIFIES,
  /** Like {@link #AWAITS}, for a condition. The other is its lock. */
  AWAITS_SIGNAL,
  /** A virtual thread begins the task. */
  THREAD_RUNS,
  /** The future will be completed by running the other. */
  TASK_MADE,
  /** The stage cannot complete before the other does. */
  STAGE_MADE,
  /** The task is handed to the other, a pool. */
  TASK_QUEUED,
  TASK_RUNS,
  TASK_RETURNS,
  /** The initializer of the class begins. */
  INITIALIZES,
  INITIALIZED,
  /** The thread is about to use the class. The number is the site. */
  USES,
  /** The same, just after a {@code new}. */
  INSTANTIATES;

  private static final WaitEvent[] BY_CODE = values();

  /** The event that woven code passes as this constant. */
  public static WaitEvent ofCode(int code) {
    return BY_CODE[code];
  }

  /** Runs inside a hook, on the thread that it is given. */
  public void deliver(
      Waits waits, ThreadLocks thread, Object subject, @Nullable Object other, int number) {
    Object second = other == null ? subject : other;
    switch (this) {
      case AWAITS -> waits.awaits(thread, subject);
      case SEEN_DONE -> waits.seenDone(thread, subject);
      case GIVES -> {
        int caller = thread.pendingSite;
        thread.pendingSite = Site.UNKNOWN;
        waits.gives(thread, subject, other, caller);
      }
      case COMPLETED -> waits.completed(thread, subject);
      case NOTIFIES -> waits.notifies(thread, subject, number);
      case AWAITS_SIGNAL -> waits.awaitsSignal(thread, subject, second, thread.pendingSite);
      case THREAD_RUNS -> waits.threadRuns(thread, subject);
      case TASK_MADE -> waits.taskMade(subject, second);
      case STAGE_MADE -> waits.stageMade(subject, second);
      case TASK_QUEUED -> waits.taskQueued(subject, second);
      case TASK_RUNS -> waits.taskRuns(thread, subject);
      case TASK_RETURNS -> waits.taskReturns(thread);
      case INITIALIZES -> waits.initializers.starts(thread, (Class<?>) subject);
      case INITIALIZED -> waits.initializers.ends(thread, (Class<?>) subject);
      case USES, INSTANTIATES ->
          waits.initializers.uses(thread, (Class<?>) subject, number, this == INSTANTIATES);
    }
  }

  HookCall of(Argument subject) {
    return of(subject, Argument.NULL);
  }

  HookCall of(Argument subject, Argument other) {
    return of(subject, other, Argument.constant(0));
  }

  HookCall of(Argument subject, Argument other, Argument number) {
    return Hook.EVENT.with(subject, other, number, code());
  }

  /** The event happens only if the method returns true. */
  HookCall ifTrue(Argument subject) {
    return ifTrue(subject, Argument.NULL, Argument.constant(0));
  }

  HookCall ifTrue(Argument subject, Argument other, Argument number) {
    return Hook.EVENT_IF.with(Argument.RESULT, subject, other, number, code());
  }

  private Argument code() {
    return Argument.constant(ordinal());
  }
}
