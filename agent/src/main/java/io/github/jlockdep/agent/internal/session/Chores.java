package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.hangs.WatchedHangs;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.Validator;
import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What the reporter thread does twice a second. */
final class Chores implements Runnable {
  private static final int TICKS_PER_SWEEP = 2;

  private final Validator validator;
  private final Instrumentation instrumentation;
  private final Outbox outbox;
  private final WatchedHangs hangs;

  /** Ends the JVM after a hang. Null unless the options ask for that, and once it is started. */
  private @Nullable Thread ending;

  private @Nullable Watchdog watchdog;

  /** Cleared by the next garbage collection; until then there is nothing to sweep. */
  private WeakReference<Object> canary = new WeakReference<>(new Object());

  private int ticks;

  Chores(
      Validator validator,
      Instrumentation instrumentation,
      Outbox outbox,
      WatchedHangs hangs,
      @Nullable Thread ending) {
    this.hangs = hangs;
    this.ending = ending;
    this.outbox = outbox;
    this.instrumentation = instrumentation;
    this.validator = validator;
  }

  @Override
  public void run() {
    if (watchdog == null) {
      watchdog = new Watchdog(validator, instrumentation);
    }
    try {
      if (hangs.look(watchdog.look()) && ending != null) {
        ending.start();
        ending = null;
      }
    } catch (SecurityException refused) {
      outbox.noticeOnce(
          "no-watchdog",
          "the security manager hides the threads, so a hang at a synchronized method goes unseen");
    }
    if (++ticks >= TICKS_PER_SWEEP && canary.refersTo(null)) {
      ticks = 0;
      canary = new WeakReference<>(new Object());
      validator.inspector.sweep();
    }
  }
}
