package io.github.jlockdep.agent.internal.steering;

/**
 * Bounds the time during which any thread is held up: to the time during which none was, and an
 * allowance. So a run takes at most twice its usual time, and that allowance.
 */
final class DelayBudget {
  private static final long ALLOWANCE_NANOS = 20_000_000_000L;

  private final long began;
  private long spent;
  private int delayed;

  /** When the number of delayed threads last became zero, or ceased to be. */
  private long since;

  DelayBudget(long now) {
    began = now;
    since = now;
  }

  long nanosLeft(long now) {
    long used = delayed == 0 ? spent : spent + now - since;
    long undelayed = now - began - used;
    return ALLOWANCE_NANOS + undelayed - used;
  }

  void delayBegins(long now) {
    if (delayed++ == 0) {
      since = now;
    }
  }

  void delayEnds(long now) {
    if (--delayed == 0) {
      spent += now - since;
      since = now;
    }
  }

  /** For how long no thread has been held up. */
  long quietNanos(long now) {
    return delayed > 0 ? -1 : spent == 0 ? Long.MAX_VALUE : now - since;
  }
}
