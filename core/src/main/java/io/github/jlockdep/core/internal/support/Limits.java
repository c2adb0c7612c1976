package io.github.jlockdep.core.internal.support;

import java.util.Map;

/** The limits in force, each of which gives one notice when it is first reached. */
public final class Limits {
  private final int[] values = new int[Limit.values().length];
  private final boolean[] reached = new boolean[values.length];
  private final Outbox outbox;

  public Limits(Map<Limit, Integer> chosen, Outbox outbox) {
    this.outbox = outbox;
    for (Limit limit : Limit.values()) {
      Integer value = chosen.get(limit);
      values[limit.ordinal()] =
          value != null ? value : limit.defaultFor(Runtime.getRuntime().maxMemory());
    }
  }

  public int of(Limit limit) {
    return values[limit.ordinal()];
  }

  /** Whether a table of this size may take one more. */
  public boolean allows(Limit limit, int size) {
    if (size < of(limit)) {
      return true;
    }
    reached(limit);
    return false;
  }

  public void reached(Limit limit) {
    if (!reached[limit.ordinal()]) {
      outbox.noticeOnce(
          "limit-" + limit.label(),
          "reached the limit of "
              + of(limit)
              + " "
              + limit.label()
              + ": "
              + limit.consequence()
              + " (raise it with the option limit."
              + limit.label()
              + ")");
      reached[limit.ordinal()] = true;
    }
  }
}
