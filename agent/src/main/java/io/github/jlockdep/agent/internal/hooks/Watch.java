package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import io.github.jlockdep.core.internal.validator.Threads;
import io.github.jlockdep.core.internal.validator.Validator;
import org.jspecify.annotations.Nullable;

/** The validator that the hooks feed, and their way to the current thread's held locks. */
public final class Watch {
  /**
   * Null while nothing is watched. Not volatile: the retransformation that follows publishes it.
   */
  public static @Nullable Watch current;

  public final Validator validator;
  public final Outbox outbox;
  public final Outside outside;

  /** Whether some classes are left unwoven by the user's choice. */
  public final boolean filtered;

  private final Threads threads;

  public Watch(Validator validator, Outbox outbox, Outside outside, boolean filtered) {
    this.validator = validator;
    this.outbox = outbox;
    this.outside = outside;
    this.filtered = filtered;
    threads = validator.threads;
  }

  /** The current thread's locks, or null if its events are not to be recorded. */
  @ForceInline
  public @Nullable ThreadLocks thread() {
    ThreadLocks known = threads.find(JdkFields.idOf(Thread.currentThread()));
    if (known == null) {
      known = register();
    }
    return known == null || known.busy ? null : known;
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
}
