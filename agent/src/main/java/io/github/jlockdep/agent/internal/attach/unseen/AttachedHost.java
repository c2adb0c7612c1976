package io.github.jlockdep.agent.internal.attach.unseen;

import io.github.jlockdep.agent.internal.hooks.CurrentStack;
import io.github.jlockdep.agent.internal.hooks.JvmHost;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.util.Objects;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;

/**
 * The host of an agent that came late. A thread that is older than the attach may hold locks that
 * no hook saw it take, which could be gates, or make a re-entry look like a new edge.
 *
 * <p>The JVM tells which monitors each frame holds. Frames that were running stay unwoven and may
 * take more, so a thread is asked until it has no frame left that could.
 *
 * <p>For {@code java.util.concurrent} locks the JVM would have to walk the heap, and would still
 * miss readers. Instead the code tells how many each frame holds at its line. Their hooks lie
 * inside the locks and see old frames too, so once the count agrees it stays right.
 */
public final class AttachedHost extends JvmHost {
  /** A thread may spend this long on looks at its stack, and after that a share of its time. */
  private static final long FREE_NANOS = 250_000_000;

  private static final int TIME_SHARES = 20;

  private static final ThreadSlot<Past> PAST = new ThreadSlot<>();

  public final OldCode code = new OldCode();

  private final StackWalker liveFrames;
  private final long monitorsOffset;
  private final long ownerOffset =
      offsetOf(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private volatile long newestOldThread = Long.MAX_VALUE;

  /** What is known of one old thread. Only the thread itself writes here. */
  private static final class Past {
    final long firstAsked = System.nanoTime();
    long spentNanos;
    boolean monitorsAllSeen;
    boolean locksAllSeen;
    boolean unchecked;
  }

  /** The walker must give frames of the given class, which has the monitors in a field. */
  public AttachedHost(StackWalker liveFrames, Class<?> frameClass) {
    this.liveFrames = liveFrames;
    monitorsOffset = offsetOf(frameClass, "monitors");
    if (monitorsOffset < 0 || ownerOffset < 0) {
      throw new IllegalStateException("this JDK does not tell which locks a thread holds");
    }
  }

  /** Whether the last acquisition that needed a check went without, because of unseen locks. */
  public static boolean goesUnchecked(ThreadLocks thread) {
    Past past = PAST.find(thread);
    return past != null && past.unchecked;
  }

  /** Call it once the hooks are live: threads with a higher id have no past. */
  public void oldThreadsEndAt(long id) {
    newestOldThread = id;
  }

  @Override
  public boolean predatesHooks(ThreadLocks thread) {
    return thread.id <= newestOldThread;
  }

  @Override
  public boolean holdsUnseenLocks(ThreadLocks thread) {
    if (thread.id > newestOldThread) {
      return false;
    }
    if (!thread.refersTo(Thread.currentThread())) {
      return blockedHoldsUnseenLocks(thread);
    }
    Past known = PAST.find(thread);
    Past past = known != null ? known : PAST.put(thread, new Past());
    past.unchecked = !(past.monitorsAllSeen && past.locksAllSeen) || ownsTop(thread);
    if (past.unchecked) {
      long began = System.nanoTime();
      if (past.spentNanos < FREE_NANOS + (began - past.firstAsked) / TIME_SHARES) {
        past.unchecked = hidesLock(thread, past) || hidesMonitor(thread, past);
        past.spentNanos += System.nanoTime() - began;
      }
    }
    return past.unchecked;
  }

  private boolean hidesMonitor(ThreadLocks thread, Past past) {
    if (past.monitorsAllSeen) {
      return false;
    }
    MonitorWalk.Result result = liveFrames.walk(new MonitorWalk(this, monitorsOffset, thread));
    past.monitorsAllSeen = result == MonitorWalk.Result.SEEN_FOR_GOOD;
    return result == MonitorWalk.Result.UNSEEN;
  }

  private boolean hidesLock(ThreadLocks thread, Past past) {
    boolean ownsTop = ownsTop(thread);
    if (past.locksAllSeen && !ownsTop) {
      return false;
    }
    // Unlike a stack walker, an exception still knows the lines of a method that was replaced.
    StackTraceElement[] stack = CurrentStack.capture();
    boolean asking = isAskingForLock(stack);
    if (asking && ownsTop) {
      return true;
    }
    past.locksAllSeen |= code.locksHeldBy(stack) <= seenHolds(thread) - (asking ? 1 : 0);
    return !past.locksAllSeen;
  }

  /** Whether the thread owns the lock on top. If it is only asking for it, that is a re-entry. */
  private boolean ownsTop(ThreadLocks thread) {
    if (thread.depth() == 0) {
      return false;
    }
    HeldLock top = thread.at(thread.depth() - 1);
    return LockFlags.kind(top.flags()) != LockFlags.MONITOR
        && top.lock() instanceof AbstractOwnableSynchronizer sync
        && read(sync, ownerOffset) == Thread.currentThread();
  }

  /** For the watchdog, whose thread stands still. */
  private boolean blockedHoldsUnseenLocks(ThreadLocks locks) {
    Past past = Objects.requireNonNullElse(PAST.find(locks), new Past());
    Thread thread = locks.get();
    return thread == null
        || (!past.locksAllSeen && code.locksHeldBy(thread.getStackTrace()) > seenHolds(locks))
        || (!past.monitorsAllSeen && OtherThreads.mayHideMonitor(locks));
  }

  private static boolean isAskingForLock(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (frame.getClassName().equals(MonitorWalk.HOOKS)
          && frame.getMethodName().equals("locking")) {
        return true;
      }
    }
    return false;
  }

  private static int seenHolds(ThreadLocks thread) {
    int holds = 0;
    for (HeldLock entry : thread.entries()) {
      int kind = LockFlags.kind(entry.flags());
      holds += kind == LockFlags.MONITOR || kind == LockFlags.PERMIT ? 0 : 1 + entry.reentries();
    }
    return holds;
  }
}
