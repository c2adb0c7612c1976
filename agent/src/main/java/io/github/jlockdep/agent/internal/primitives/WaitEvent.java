package io.github.jlockdep.agent.internal.primitives;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.Resources;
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
  /** The stage cannot complete before the other does, nor before further sources. */
  STAGE_COMBINES,
  /** The task is handed to the other, a pool. */
  TASK_QUEUED,
  TASK_RUNS,
  TASK_RETURNS,
  /** The thread adds an item to the queue if there is room. The number is its capacity. */
  OFFERS,
  /** The same, and it waits for room. */
  PUTS,
  /** The thread removes what the queue has. The number is its capacity. */
  POLLS,
  /** The same, and it waits for an item. */
  TAKES,
  /** The thread asks how full the queue is. */
  MEASURES,
  /** The thread comes to the barrier and goes on. */
  ARRIVES,
  ARRIVES_AND_AWAITS,
  AWAITS_PARTIES,
  /** The thread becomes a worker of the pool. */
  WORKS_FOR,
  /** The thread has run the one task for which the pool started it. */
  ENDS_ONLY_TASK,
  AWAITS_TERMINATION,
  /** The thread is about to park on the subject, which is the application's. */
  PARKS,
  /** The thread is about to unpark the other, which is parked on the subject. */
  UNPARKS,
  /** The initializer of the class begins. */
  INITIALIZES,
  INITIALIZED,
  /** The thread is about to use the class. The number is the site. */
  USES;

  private static final int NO_EVENT = 0xff;
  private static final WaitEvent[] BY_CODE = values();

  /** The event that woven code passes as this constant. */
  public static WaitEvent ofCode(int code) {
    return BY_CODE[code];
  }

  /** One of the two events that {@link #ifEndless} has put into a constant, if any. */
  public static @Nullable WaitEvent ofCodes(int codes, boolean endless) {
    int code = endless ? codes & NO_EVENT : codes >>> Byte.SIZE;
    return code == NO_EVENT ? null : BY_CODE[code];
  }

  /** Runs inside a hook, on the thread that it is given. */
  public void deliver(
      Waits waits,
      Resources.Awaited rules,
      ThreadLocks thread,
      Object subject,
      @Nullable Object other,
      int number) {
    Object second = other == null ? subject : other;
    switch (this) {
      case AWAITS -> waits.awaits(thread, subject);
      case SEEN_DONE -> waits.seenDone(thread, subject);
      case GIVES -> waits.gives(thread, subject, other, thread.takePendingSite());
      case COMPLETED -> waits.completed(thread, subject);
      case NOTIFIES -> waits.notifies(thread, subject, number);
      case AWAITS_SIGNAL -> waits.awaitsSignal(thread, subject, second, thread.pendingSite);
      case THREAD_RUNS -> waits.threadRuns(thread, subject);
      case TASK_MADE -> waits.taskMade(subject, second);
      case STAGE_MADE -> rules.stages.made(subject, second);
      case STAGE_COMBINES -> {
        for (Object source : other instanceof Object[] all ? all : new Object[] {second}) {
          rules.stages.combines(subject, source);
        }
      }
      case OFFERS, PUTS ->
          rules.queues.adds(thread, subject, number, this == PUTS, thread.takePendingSite());
      case POLLS, TAKES ->
          rules.queues.removes(thread, subject, number, this == TAKES, thread.takePendingSite());
      case MEASURES -> rules.queues.measures(thread, subject);
      case ARRIVES, ARRIVES_AND_AWAITS, AWAITS_PARTIES ->
          rules.barriers.reaches(
              thread, subject, this != AWAITS_PARTIES, this != ARRIVES, thread.takePendingSite());
      case WORKS_FOR -> rules.pools.worksFor(thread, subject);
      case ENDS_ONLY_TASK -> rules.pools.taskEnded(thread, subject);
      case AWAITS_TERMINATION ->
          rules.pools.awaitsTermination(thread, subject, thread.takePendingSite());
      case PARKS -> rules.parking.parks(thread, subject);
      case UNPARKS ->
          rules.parking.unparks(thread, (ThreadLocks) second, subject, thread.takePendingSite());
      case TASK_QUEUED -> waits.taskQueued(subject, second);
      case TASK_RUNS -> waits.taskRuns(thread, subject);
      case TASK_RETURNS -> waits.taskReturns(thread);
      case INITIALIZES -> waits.initializers.starts(thread, (Class<?>) subject);
      case INITIALIZED -> waits.initializers.ends(thread, (Class<?>) subject);
      case USES -> waits.initializers.uses(thread, (Class<?>) subject, number);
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

  /** In a timed wait: the event happens only if the wait never gives up. */
  HookCall ifEndless(Argument subject, Argument other) {
    return Hook.EVENT_IF_ENDLESS.with(
        subject, other, Argument.constant(0), codes(ordinal(), NO_EVENT));
  }

  /** The same, and else the other event happens. */
  HookCall ifEndlessElse(WaitEvent otherwise, Argument subject, Argument number) {
    return Hook.EVENT_IF_ENDLESS.with(
        subject, Argument.NULL, number, codes(ordinal(), otherwise.ordinal()));
  }

  /** The event happens only if the thread holds a lock. */
  HookCall ifUnderLock(Argument subject) {
    return Hook.EVENT_UNDER_LOCK.with(subject, code());
  }

  /** The event happens only if the method returns true. */
  HookCall ifTrue(Argument subject) {
    return ifTrue(subject, Argument.NULL, Argument.constant(0));
  }

  HookCall ifTrue(Argument subject, Argument other, Argument number) {
    return Hook.EVENT_IF.with(Argument.RESULT, subject, other, number, code());
  }

  private static Argument codes(int ifEndless, int otherwise) {
    return Argument.constant(ifEndless | otherwise << Byte.SIZE);
  }

  private Argument code() {
    return Argument.constant(ordinal());
  }
}
