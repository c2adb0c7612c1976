package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The counts and times, in nanoseconds, of one lock class in one mode. Any thread may add. */
public final class Tally {
  private static final int SITES = 8;

  public final AtomicLong acquisitions = new AtomicLong();

  /** The acquisitions by synchronized methods, whose waits cannot be seen. */
  public final AtomicLong methodEntries = new AtomicLong();

  public final Times waits = new Times();
  public final Times holds = new Times();

  private final SpinLock lock = new SpinLock();
  private final int[] sites = new int[SITES];
  private final long[] contentionsAt = new long[SITES];

  /** How many durations there were, their sum and the greatest. */
  public static final class Times {
    public final AtomicLong count = new AtomicLong();
    public final AtomicLong total = new AtomicLong();
    public final AtomicLong greatest = new AtomicLong();

    void add(long nanos) {
      count.incrementAndGet();
      total.addAndGet(nanos);
      long known = greatest.get();
      while (nanos > known && !greatest.compareAndSet(known, nanos)) {
        known = greatest.get();
      }
    }
  }

  /** The contentions by site number. Past a few sites, a new one takes the rarest one's place. */
  public Map<Integer, Long> contendingSites() {
    Map<Integer, Long> counts = new HashMap<>();
    lock.acquire();
    try {
      for (int i = 0; i < SITES; i++) {
        if (contentionsAt[i] > 0) {
          counts.put(sites[i], contentionsAt[i]);
        }
      }
    } finally {
      lock.release();
    }
    return counts;
  }

  void contended(int site, long nanos) {
    waits.add(nanos);
    lock.acquire();
    try {
      int rarest = 0;
      for (int i = 0; i < SITES; i++) {
        if (sites[i] == site && contentionsAt[i] > 0) {
          contentionsAt[i]++;
          return;
        }
        rarest = contentionsAt[i] < contentionsAt[rarest] ? i : rarest;
      }
      sites[rarest] = site;
      contentionsAt[rarest] = 1;
    } finally {
      lock.release();
    }
  }
}
