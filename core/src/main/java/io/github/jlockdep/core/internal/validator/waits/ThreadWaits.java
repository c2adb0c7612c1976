package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What one thread provides for others, and what it has needed and seen on the way. */
final class ThreadWaits {
  private static final ThreadSlot<ThreadWaits> SLOT = new ThreadSlot<>();
  private static final long[] NO_CLASSES = {};

  @Nullable Provider provider;
  @Nullable History history;

  /** The pool that the thread works for. */
  @Nullable Tag pool;

  /** A bit for each class that the thread, or one that started it, has used outside any lock. */
  long[] usedClasses = NO_CLASSES;

  /** The last fork-join task that the thread saw done. */
  @Nullable WeakReference<Object> lastSeenDone;

  /** The id of the thread that started this one, or 0. */
  long startedBy;

  /** Whether this is the thread that runs the program's main method. */
  boolean runsMain;

  private final ThreadLocks thread;
  private int tasksRun;

  private ThreadWaits(ThreadLocks thread) {
    this.thread = thread;
  }

  @ForceInline
  static ThreadWaits of(ThreadLocks thread) {
    ThreadWaits known = SLOT.find(thread);
    return known != null ? known : SLOT.put(thread, new ThreadWaits(thread));
  }

  /** Writes nothing, so another thread may ask. */
  static @Nullable Provider providerOf(ThreadLocks thread) {
    ThreadWaits known = SLOT.find(thread);
    return known == null ? null : known.provider;
  }

  /** Equal for the threads and tasks that run the same code. */
  long role() {
    for (Provider at = provider; at != null; at = at.outer) {
      if (at.initializer == null && at.node != null) {
        return at.node.tag.serial;
      }
    }
    return 0;
  }

  /** Stands for the thread in its current task: a later task may run on any other worker. */
  long activity() {
    return thread.id << Integer.SIZE | Integer.toUnsignedLong(tasksRun);
  }

  /** The node that the thread is working towards. */
  @Nullable WaitNode providing() {
    return provider == null ? null : provider.node;
  }

  /** From now on, what the thread needs is needed by this provider. */
  void provideFor(@Nullable Provider now) {
    provider = now;
    thread.voidMemos();
    if (history != null) {
      history.recorded = 0;
    }
  }

  /** What the worker's earlier tasks needed does not count for its next. */
  void takesTask() {
    tasksRun++;
    if (history != null) {
      history.used = 0;
    }
    provideFor(provider);
  }
}
