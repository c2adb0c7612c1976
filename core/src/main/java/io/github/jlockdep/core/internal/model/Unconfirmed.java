package io.github.jlockdep.core.internal.model;

import java.util.Locale;

/**
 * Why a run that was steered towards a finding did not hang in it. That never means safe.
 *
 * @param id the finding's
 * @param explanation one sentence, without a full stop
 */
public record Unconfirmed(String id, Cause cause, String explanation) {
  /** How far the threads came. */
  public enum Cause {
    NOT_A_CYCLE(0),
    SITE_NOT_REACHED(1),
    ONE_THREAD(2),
    NO_PARTNER(3),
    WENT_ON(4);

    private final int progress;

    Cause(int progress) {
      this.progress = progress;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Of the outcomes of two JVMs, the one that came nearer to the hang. */
  public Unconfirmed orNearer(Unconfirmed other) {
    int order = Integer.compare(cause.progress, other.cause.progress);
    return order > 0 || (order == 0 && explanation.compareTo(other.explanation) <= 0)
        ? this
        : other;
  }
}
