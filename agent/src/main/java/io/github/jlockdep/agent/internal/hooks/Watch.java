package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.How;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import io.github.jlockdep.core.internal.validator.Threads;
import io.github.jlockdep.core.internal.validator.Validator;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The validator that the hooks feed, and their way to the current thread's held locks. */
public final class Watch {
  /**
   * Null while nothing is watched. Not volatile: the retransformation that follows publishes it.
   */
  public static @Nullable Watch current;

  private static final int SEATS = 1_024;

  /** A seat is its first thread's until that one ends, so threads never take turns writing here. */
  private static final @Nullable ThreadLocks[] RESIDENTS = new ThreadLocks[SEATS];

  public final Validator validator;
  public final Outbox outbox;
  public final Outside outside;

  /** Whether some classes are left unwoven by the user's choice. */
  private final boolean filtered;

  private final Threads threads;

  public Watch(Validator validator, Outbox outbox, Outside outside, boolean filtered) {
    this.validator = validator;
    this.outbox = outbox;
    this.outside = outside;
    this.filtered = filtered;
    threads = validator.threads;
  }

  /** Silences the hooks, and lets go of the threads. */
  public static void end() {
    current = null;
    VarHandle.fullFence();
    Arrays.fill(RESIDENTS, null);
  }

  /** The current thread has ended. */
  public static void unseat(ThreadLocks thread) {
    if (RESIDENTS[seatOf(thread.id)] == thread) {
      RESIDENTS[seatOf(thread.id)] = null;
    }
  }

  /** Like {@link #thread}, in a few loads; but null also for a thread that has no seat. */
  @ForceInline
  public static @Nullable ThreadLocks resident() {
    long id = JdkFields.idOf(Thread.currentThread());
    ThreadLocks seated = RESIDENTS[seatOf(id)];
    return seated != null && seated.id == id && !seated.busy ? seated : null;
  }

  /** The current thread's locks, or null if its events are not to be recorded. */
  @ForceInline
  public @Nullable ThreadLocks thread() {
    ThreadLocks known = resident();
    return known != null ? known : findThread();
  }

  /** An acquisition that is no repeat. The caller passes on what {@link #resident} gave it. */
  @DontInline
  public void acquire(@Nullable ThreadLocks seated, Object lock, Object holder, int site, int how) {
    ThreadLocks thread = seated != null ? seated : findThread();
    if (thread != null) {
      validator.acquireAnew(thread, lock, holder, site, how);
    }
  }

  /** Like {@link #acquire}, inside a lock's method, whose caller has left its site behind. */
  @DontInline
  public void acquireAtPendingSite(
      @Nullable ThreadLocks seated, Object lock, Object holder, int how) {
    ThreadLocks thread = seated != null ? seated : findThread();
    if (thread != null) {
      int site = thread.pendingSite;
      thread.pendingSite = Site.UNKNOWN;
      // The lock's own methods are woven for all callers, also for those that the user excluded.
      boolean excluded = site == Site.UNKNOWN && filtered && !validator.namer.wasNamedInCode(lock);
      validator.acquireAnew(thread, lock, holder, site, excluded ? how | How.SILENT : how);
    }
  }

  @DontInline
  public void release(Object lock, int how) {
    ThreadLocks thread = thread();
    if (thread != null) {
      validator.release(thread, lock, how);
    }
  }

  /** Like {@link #thread}, and gives the thread its seat if that is free. */
  @DontInline
  public @Nullable ThreadLocks findThread() {
    ThreadLocks known = register();
    if (known == null || known.busy) {
      return null;
    }
    int seat = seatOf(known.id);
    ThreadLocks seated = RESIDENTS[seat];
    if ((seated == null || seated.ended) && current == this) {
      RESIDENTS[seat] = known;
      VarHandle.fullFence();
      if (current != this) { // The watch ended meanwhile, perhaps after it had cleared this seat.
        RESIDENTS[seat] = null;
      }
    }
    return known;
  }

  /** The current thread's locks, whether or not it is busy; null if it cannot have any. */
  @DontInline
  public @Nullable ThreadLocks register() {
    Thread thread = Thread.currentThread();
    long id = JdkFields.idOf(thread);
    try {
      // A native thread that joins the JVM runs its own constructor, before it has an id.
      ThreadLocks known = threads.find(id);
      return known != null || id == 0 ? known : threads.add(thread, id);
    } catch (OutOfMemoryError | RuntimeException failure) {
      outbox.fault(failure);
      return null;
    }
  }

  /** Stops recording the current thread's events. Returns what {@link #resume} needs. */
  public @Nullable ThreadLocks pause() {
    ThreadLocks thread = thread();
    if (thread != null) {
      thread.busy = true;
    }
    return thread;
  }

  public static void resume(@Nullable ThreadLocks paused) {
    if (paused != null) {
      paused.busy = false;
    }
  }

  @ForceInline
  private static int seatOf(long threadId) {
    return (int) threadId & (SEATS - 1);
  }
}
