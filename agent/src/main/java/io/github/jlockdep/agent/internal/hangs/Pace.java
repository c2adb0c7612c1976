package io.github.jlockdep.agent.internal.hangs;

/** Keeps a recurring piece of work to a small share of the time, however many threads there are. */
final class Pace {
  private static final long REST_PER_WORK = 100;
  private static final long LONGEST_REST_NANOS = 60_000_000_000L;

  private long lastCost;
  private long restEnds = System.nanoTime();

  boolean hasRested(long now) {
    return now - restEnds >= 0;
  }

  /** The cheaper of two runs counts: one may have loaded classes, or met a garbage collection. */
  void worked(long began) {
    long now = System.nanoTime();
    long cost = now - began;
    restEnds = now + Math.min(LONGEST_REST_NANOS, REST_PER_WORK * Math.min(cost, lastCost));
    lastCost = cost;
  }
}
