package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import org.jspecify.annotations.Nullable;

/** The contexts that one thread is in, or has masked. */
final class ThreadContexts {
  static final ThreadSlot<ThreadContexts> SLOT = new ThreadSlot<>();

  final int[] entered = new int[Usage.CONTEXTS];
  final int[] masked = new int[Usage.CONTEXTS];

  /** The sum of both. */
  int scopes;

  /** The set that the rules put a thread of this name in. */
  int byRule;

  @Nullable String name;

  static ThreadContexts of(ThreadLocks thread) {
    ThreadContexts known = SLOT.find(thread);
    return known != null ? known : SLOT.put(thread, new ThreadContexts());
  }

  static boolean isIn(ThreadLocks thread, int context) {
    ThreadContexts own = SLOT.find(thread);
    return own != null && own.entered[context] > 0;
  }

  /** Enters or masks the context once more, or, with a change of -1, once less. */
  static void count(ThreadLocks thread, int context, boolean mask, int change) {
    ThreadContexts own = of(thread);
    (mask ? own.masked : own.entered)[context] += change;
    own.scopes += change;
    thread.openScopes += change;
  }
}
