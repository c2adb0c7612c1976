package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The table of the kinds of wait. The first entry that recognizes a thread's wait reads it. */
public final class WaitReaders {
  /** Tells what the thread waits for and who owns that; or null, if it is not known to be stuck. */
  private interface Reader {
    @Nullable Wait read(JvmThread thread, Snapshot snapshot);
  }

  private record Entry(BiPredicate<JvmThread, Snapshot> recognizes, Reader reader) {}

  /** Waits that lead to an owner. The search for a hang begins at each thread in one of them. */
  private static final List<Entry> OWNED =
      List.of(
          new Entry(JoinWaits::isJoining, JoinWaits::onJoin),
          new Entry(PermitWaits::isOnPermit, PermitWaits::onPermit),
          new Entry(LockWaits::isOnLock, LockWaits::onLock),
          new Entry(StampWaits::isOnStamp, StampWaits::onStamp),
          new Entry(TaskWaits::isOnFutureTask, TaskWaits::onFutureTask));

  /**
   * Waits in which threads are mostly idle. One is read only if another thread needs the waiter.
   */
  private static final List<Entry> IDLE =
      List.of(
          new Entry(LockWaits::isOnCondition, LockWaits::onCondition),
          new Entry(MonitorWaits::isInWait, MonitorWaits::inWait),
          new Entry(TaskWaits::isOnStage, TaskWaits::onStage),
          new Entry(TaskWaits::isOnForkJoinTask, TaskWaits::onForkJoinTask));

  private WaitReaders() {}

  /** Whether the thread is in a wait that may lead to an owner. */
  public static boolean mayHaveOwner(JvmThread thread, Snapshot snapshot) {
    try {
      return thread.awaitedClass != null
          || thread.state == Thread.State.BLOCKED
          || (waitsForGood(thread, snapshot) && find(OWNED, thread, snapshot) != null);
    } catch (JdkField.Missing differs) {
      return true;
    }
  }

  /** Null for a thread that runs, sleeps, is in I/O, or waits with a time limit. */
  static @Nullable Wait read(JvmThread thread, Snapshot snapshot) {
    if (thread.awaitedClass != null) {
      return InitializerWaits.onClass(thread, thread.awaitedClass, snapshot);
    }
    if (thread.state == Thread.State.BLOCKED) {
      return MonitorWaits.onEntry(thread, snapshot);
    }
    if (!waitsForGood(thread, snapshot)) {
      return null;
    }
    try {
      Reader reader = find(OWNED, thread, snapshot);
      if (reader == null && Frames.isInputOrOutput(thread.stack)) {
        return null;
      }
      reader = reader != null ? reader : find(IDLE, thread, snapshot);
      Wait wait = reader != null ? reader.read(thread, snapshot) : ownerless(thread);
      return wait == null ? null : asObserved(wait, thread, snapshot);
    } catch (JdkField.Missing differs) {
      snapshot.jvm.noteGap("some synchronizers", "it lacks the field " + differs.getMessage());
      return asThreadMxBeanHasIt(thread, snapshot);
    }
  }

  private static boolean waitsForGood(JvmThread thread, Snapshot snapshot) {
    return thread.state == Thread.State.WAITING
        || (thread.state == Thread.State.TIMED_WAITING
            && snapshot.observed.endlessWaitOf(thread.id) != 0);
  }

  /** Adds what only the hooks know: the name of a queue or a barrier, and a limit that is none. */
  private static Wait asObserved(Wait wait, JvmThread thread, Snapshot snapshot) {
    String name = wait.kind() == WaitKind.OTHER ? snapshot.observed.awaitedBy(thread.id) : null;
    Wait named =
        name == null
            ? wait
            : Wait.ownerless(
                wait.kind(), Resource.other(wait.target().key(), name), wait.helpers());
    return thread.state == Thread.State.TIMED_WAITING
        ? named.inferred("a wait has a time limit, though its code never gives up")
        : named;
  }

  private static @Nullable Reader find(List<Entry> table, JvmThread thread, Snapshot snapshot) {
    for (Entry entry : table) {
      if (entry.recognizes.test(thread, snapshot)) {
        return entry.reader;
      }
    }
    return null;
  }

  /** A latch, a semaphore, a barrier, or anything else that a thread parks on. */
  private static Wait ownerless(JvmThread thread) {
    Object blocker = thread.blocker;
    Resource target =
        blocker == null
            ? Resource.other(thread.id, Frames.calledClass(thread.stack, "LockSupport.park"))
            : Resource.other(
                new Identity(blocker), Resource.publicName(blocker.getClass().getName()));
    return Wait.ownerless(WaitKind.OTHER, target, List.of());
  }

  private static @Nullable Wait asThreadMxBeanHasIt(JvmThread thread, Snapshot snapshot) {
    Object lock = thread.blocker;
    return lock == null || snapshot.thread(thread.ownerId) == null
        ? null
        : Wait.owned(
            WaitKind.LOCK, Locks.explicit(lock, thread, snapshot), List.of(thread.ownerId));
  }
}
