package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.steering.Stops;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import org.jspecify.annotations.Nullable;

/** The hooks that {@code confirm=DIR} adds, and the only ones that may wait. Not an API. */
public final class JLockdepSteering {
  private JLockdepSteering() {}

  /** Has the caller's loader find this class now, and not in the middle of an acquisition. */
  public static void resolve() {}

  /** Follows a hook that has put the wanted lock on the held-lock stack. */
  public static void asks(int stop) {
    pass(true, null, stop);
  }

  public static void reaches(@Nullable Object receiver, int stop) {
    pass(false, receiver, stop);
  }

  private static void pass(boolean asks, @Nullable Object receiver, int stop) {
    Watch watch = Watch.current;
    Stops stops = Stops.current;
    if (watch == null || stops == null) {
      return;
    }
    ThreadLocks thread = watch.pause();
    try {
      if (thread != null && asks) {
        stops.asks(thread, stop);
      } else if (thread != null) {
        stops.reaches(thread, receiver, stop);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    } finally {
      if (thread != null) {
        thread.busy = false;
      }
    }
  }
}
