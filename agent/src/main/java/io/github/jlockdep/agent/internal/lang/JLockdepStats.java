package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.contention.Contention;
import io.github.jlockdep.agent.internal.contention.Timings;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/**
 * The hooks that {@code stats=true} adds. Not an API. Each follows one of {@link JLockdepHooks},
 * and learns from the held-lock stack what has happened.
 */
public final class JLockdepStats {
  private JLockdepStats() {}

  /**
   * The first call from a loader's classes runs that loader, which takes locks. This one makes it
   * happen before the monitor is on the held-lock stack.
   */
  public static void resolve() {}

  /**
   * One method serves all events. Its call before an acquisition thus proves that the stack has
   * room for the call after it, where an overflow would leave the lock held.
   */
  @DontInline
  public static void after(int event) {
    try {
      Watch watch = Watch.current;
      Contention contention = Contention.current;
      ThreadLocks thread = watch == null || contention == null ? null : watch.register();
      if (contention != null
          && thread != null
          && (!thread.busy || (thread.awaiting && event == Timings.SLEEPS))) {
        boolean wasBusy = thread.busy;
        thread.busy = true;
        try {
          Timings.of(thread).after(event, thread, contention);
        } finally {
          thread.busy = wasBusy;
        }
      }
    } catch (Throwable ignored) {
      // Out of stack or heap: one acquisition goes uncounted.
    }
  }
}
