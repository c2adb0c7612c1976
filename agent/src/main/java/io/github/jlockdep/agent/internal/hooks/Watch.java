package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.TypeInfo;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The validator that the hooks feed, and their way to the current thread's held locks. */
public final class Watch {
  /**
   * Null while nothing is watched. Not volatile: the retransformation that follows publishes it.
   */
  public static @Nullable Watch current;

  private static final int CACHE_SLOTS = 1_024;

  /** By thread id. A slot is its first thread's until that one ends, so two never take turns. */
  private static final @Nullable ThreadLocks[] CACHE = new ThreadLocks[CACHE_SLOTS];

  public final Validator validator;
  public final Outbox outbox;
  public final SessionCallbacks session;

  /** Whether some classes are left unwoven by the user's choice. */
  private final boolean filtered;

  private final Threads threads;
  private @Nullable TypeInfo buffers;

  public Watch(Validator validator, Outbox outbox, SessionCallbacks session, boolean filtered) {
    this.validator = validator;
    this.outbox = outbox;
    this.session = session;
    this.filtered = filtered;
    threads = validator.threads;
  }

  /** Silences the hooks, and lets go of the threads. */
  public static void end() {
    current = null;
    VarHandle.fullFence();
    Arrays.fill(CACHE, null);
  }

  /** The current thread has ended. */
  public static void evict(ThreadLocks thread) {
    if (CACHE[slotOf(thread.id)] == thread) {
      CACHE[slotOf(thread.id)] = null;
    }
  }

  /** Like {@link #thread}, in a few loads; but null also for a thread that is not in the cache. */
  @ForceInline
  public static @Nullable ThreadLocks cachedThread() {
    long id = JdkFields.idOf(Thread.currentThread());
    ThreadLocks cached = CACHE[slotOf(id)];
    return cached != null && cached.id == id && !cached.busy ? cached : null;
  }

  /** The current thread's locks, or null if its events are not to be recorded. */
  @ForceInline
  public @Nullable ThreadLocks thread() {
    ThreadLocks known = cachedThread();
    return known != null ? known : findThread();
  }

  /** An acquisition that is no repeat. The caller passes on what {@link #cachedThread} gave it. */
  @DontInline
  public void acquire(
      @Nullable ThreadLocks cached, Object lock, Object holder, int site, int flags) {
    ThreadLocks thread = cached != null ? cached : findThread();
    if (thread != null) {
      validator.acquireAnew(thread, lock, holder, site, flags);
    }
  }

  /** Like {@link #acquire}, inside a lock's method, whose caller has left its site behind. */
  @DontInline
  public void acquireAtPendingSite(
      @Nullable ThreadLocks cached, Object lock, Object holder, int flags) {
    ThreadLocks thread = cached != null ? cached : findThread();
    if (thread != null) {
      int site = thread.pendingSite;
      thread.pendingSite = Site.UNKNOWN;
      // The lock's own methods are woven for all callers, also for those that the user excluded.
      boolean excluded = site == Site.UNKNOWN && filtered && !validator.namer.wasNamedInCode(lock);
      validator.acquireAnew(
          thread, lock, holder, site, excluded ? flags | LockFlags.SILENT : flags);
    }
  }

  @DontInline
  public void acquireAndRelease(@Nullable ThreadLocks cached, Object monitor, int site, int flags) {
    ThreadLocks thread = cached != null ? cached : findThread();
    if (thread != null) {
      validator.acquireAndRelease(thread, monitor, site, flags);
    }
  }

  /** Whether some {@code StringBuffer} has a tag, as one that is kept in a field does. */
  @ForceInline
  public static boolean namesBuffers() {
    Watch watch = current;
    TypeInfo type = watch == null ? null : watch.buffers;
    return type == null || type.hasTags();
  }

  /** Lets the hooks record. The classes that were loaded before must have been scanned. */
  @SuppressWarnings("JdkObsolete")
  public void begin() {
    buffers = validator.namer.typeOf(new StringBuffer());
    current = this;
  }

  @DontInline
  public void release(Object lock, int flags) {
    ThreadLocks thread = thread();
    if (thread != null) {
      validator.release(thread, lock, flags);
    }
  }

  /** Like {@link #thread}, and caches the thread if its slot is free. */
  @DontInline
  public @Nullable ThreadLocks findThread() {
    ThreadLocks known = register();
    if (known == null || known.busy) {
      return null;
    }
    int slot = slotOf(known.id);
    ThreadLocks cached = CACHE[slot];
    if ((cached == null || cached.ended) && current == this) {
      CACHE[slot] = known;
      VarHandle.fullFence();
      if (current != this) { // The watch ended meanwhile, perhaps after it had cleared this slot.
        CACHE[slot] = null;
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
  private static int slotOf(long threadId) {
    return (int) threadId & (CACHE_SLOTS - 1);
  }
}
