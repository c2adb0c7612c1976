package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.CurrentWait;
import io.github.jlockdep.core.internal.validator.resources.Resources;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of semaphores and of libraries' own queued synchronizers. These can be locks, so the
 * hooks stay under {@code waits=false}. Not an API.
 */
public final class JLockdepSynchronizers {
  private static final int TRIES = LockFlags.TRY | LockFlags.TIMED;

  private enum Event {
    ASKS_PERMITS,
    REFUSED_PERMITS,
    RELEASES_PERMITS,
    RESIZES,
    ASKS,
    ACQUIRED,
    REFUSED,
    WON,
    RELEASES
  }

  private JLockdepSynchronizers() {}

  /** A timed try of one of the JDK's locks. */
  public static void lockingTimed(Object lock, Object holder, int flags) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (thread != null) {
      JLockdepHooks.locking(lock, holder, inEffect(thread, flags));
    }
  }

  public static void asksPermits(Object semaphore, Object sync, int count, int flags) {
    tell(Event.ASKS_PERMITS, semaphore, sync, count, flags);
  }

  public static void triedPermits(boolean won, Object semaphore) {
    if (!won) {
      tell(Event.REFUSED_PERMITS, semaphore, semaphore, 0, 0);
    }
  }

  public static void releasesPermits(Object semaphore, Object sync, int count) {
    tell(Event.RELEASES_PERMITS, semaphore, sync, count, 0);
  }

  public static void resizes(Object semaphore, Object sync) {
    tell(Event.RESIZES, semaphore, sync, 0, 0);
  }

  public static void asks(Object sync, int count, int flags) {
    if (isOfLibrary(sync)) {
      tell(Event.ASKS, sync, sync, count, flags);
    }
  }

  /** The scan cannot tell whether the caller is a synchronizer at all. */
  public static void asksByFastPath(Object sync) {
    if (JdkFields.isQueuedSynchronizer(sync)) {
      asks(sync, 1, 0);
    }
  }

  public static void asksTimed(Object sync, int count, int flags, long nanos) {
    Watch watch = Watch.current;
    if (watch != null && watch.validator.waits != null && isOfLibrary(sync)) {
      JLockdepWaits.limited(nanos, TimeUnit.NANOSECONDS);
    }
    asks(sync, count, flags);
  }

  public static void answered(boolean won, Object sync, int flags) {
    if (isOfLibrary(sync)) {
      tell(won ? Event.ACQUIRED : Event.REFUSED, sync, sync, 0, flags);
    }
  }

  /** A method that may be a synchronizer's {@code tryAcquire} returns. */
  public static void won(boolean won, Object sync) {
    if (won && JdkFields.isQueuedSynchronizer(sync) && isOfLibrary(sync)) {
      tell(Event.WON, sync, sync, 0, 0);
    }
  }

  public static void ownerSet(@Nullable Object sync, @Nullable Object owner) {
    if (sync != null) {
      won(owner == Thread.currentThread(), sync);
    }
  }

  public static void freed(boolean free, Object sync) {
    if (isOfLibrary(sync) && free) {
      tell(Event.RELEASES, sync, sync, 0, 0);
    }
  }

  public static void releasesShared(Object sync, int count) {
    if (isOfLibrary(sync)) {
      tell(Event.RELEASES, sync, sync, count, LockFlags.SHARED);
    }
  }

  /** A pool's worker that locks itself around each task would be a gate between those tasks. */
  @ForceInline
  private static boolean isOfLibrary(Object sync) {
    return sync.getClass().getClassLoader() != null && !(sync instanceof Runnable);
  }

  private static int inEffect(ThreadLocks thread, int flags) {
    boolean endless = LockFlags.has(flags, LockFlags.TIMED) && CurrentWait.neverGivesUp(thread);
    return endless ? flags & ~TRIES : flags;
  }

  /** One place for the guard that all these events share. */
  @DontInline
  private static void tell(Event event, Object subject, Object sync, int count, int flags) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread != null) {
        deliver(
            event,
            watch.validator.resources,
            thread,
            subject,
            sync,
            count,
            inEffect(thread, flags));
      }
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }

  private static void deliver(
      Event event,
      Resources rules,
      ThreadLocks thread,
      Object subject,
      Object sync,
      int count,
      int flags) {
    int site = thread.takePendingSite();
    int state = JdkFields.isQueuedSynchronizer(sync) ? JdkFields.stateOf(sync) : 0;
    boolean blocks = !LockFlags.has(flags, LockFlags.TRY);
    switch (event) {
      case ASKS_PERMITS -> rules.semaphores.asks(thread, subject, state, count, blocks, site);
      case REFUSED_PERMITS -> rules.semaphores.refused(thread, subject);
      case RELEASES_PERMITS -> rules.semaphores.releases(thread, subject, state, count, site);
      case RESIZES -> rules.semaphores.resized(thread, subject, state);
      case ASKS -> rules.synchronizers.asks(thread, sync, state, count, flags, site);
      case ACQUIRED -> rules.synchronizers.acquired(thread, sync, flags);
      case REFUSED -> {
        CurrentWait.ends(thread);
        if (LockFlags.has(flags, LockFlags.SHARED)
            || JdkFields.ownerOf((AbstractOwnableSynchronizer) sync) != Thread.currentThread()) {
          rules.synchronizers.refused(thread, sync, flags);
        }
      }
      case WON -> rules.synchronizers.won(thread, sync, site);
      case RELEASES -> rules.synchronizers.releases(thread, sync, state, count, flags, site);
    }
  }
}
