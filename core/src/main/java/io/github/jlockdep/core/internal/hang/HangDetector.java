package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Hang;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Compares each sample with the one before. No sample is taken at one instant, so alone it proves
 * nothing: a thread counts only if two show it in the same wait, with the same owners, and its
 * count of progress shows that it has not moved in between.
 */
public final class HangDetector {
  private static final long SECOND_LOOK_NANOS = 200_000_000;

  private final long stallNanos;
  private Map<Long, Seen> last = Map.of();

  /** Takes a sample of the threads, by id. */
  public interface Source<E extends Exception> {
    Map<Long, ThreadSample> get() throws E;
  }

  private record Seen(ThreadSample sample, long since) {}

  /**
   * What a sample showed.
   *
   * @param lookAgainIn if threads may yet turn out to hang, how long until that can be told of some
   * @param allToldIn how long until it can be told of all
   */
  public record Verdict(
      List<StuckGroup> hangs, @Nullable Duration lookAgainIn, Duration allToldIn) {}

  public HangDetector(Duration stall) {
    stallNanos = stall.toNanos();
  }

  /** Samples until nothing is left in doubt, but not for longer than the stall time. */
  public static <E extends Exception> List<StuckGroup> observe(Source<E> sampler, Duration stall)
      throws E {
    HangDetector detector = new HangDetector(stall);
    Map<Long, ThreadSample> first = sampler.get();
    long began = System.nanoTime();
    Verdict verdict = detector.next(first, began);
    long now = began;
    while (verdict.lookAgainIn() != null && now - began < stall.toNanos()) {
      long left = Math.max(SECOND_LOOK_NANOS, began + stall.toNanos() - System.nanoTime());
      sleep(Math.min(verdict.allToldIn().toNanos(), left));
      Map<Long, ThreadSample> sample = sampler.get();
      now = System.nanoTime();
      verdict = detector.next(sample, now);
    }
    return verdict.hangs();
  }

  /** Takes the next sample, which was complete at the given {@link System#nanoTime}. */
  public Verdict next(Map<Long, ThreadSample> sample, long now) {
    Map<Long, Seen> seen = new HashMap<>();
    Set<Long> still = new HashSet<>();
    Set<Long> stalled = new HashSet<>();
    for (ThreadSample thread : sample.values()) {
      Seen before = last.get(thread.id());
      if (before != null && hasNotMoved(before.sample(), thread)) {
        seen.put(thread.id(), new Seen(thread, before.since()));
        still.add(thread.id());
        if (now - before.since() >= stallNanos) {
          stalled.add(thread.id());
        }
      } else if (thread.waits() != null) {
        seen.put(thread.id(), new Seen(thread, now));
      }
    }
    last = seen;
    List<StuckGroup> hangs = WaitGraph.hangs(sample, still, stalled);
    Set<Long> settled = new HashSet<>();
    hangs.forEach(hang -> settled.add(hang.threads().get(0).id()));
    LongSummaryStatistics doubts =
        WaitGraph.suspected(sample).stream()
            .filter(group -> group.threads().stream().noneMatch(it -> settled.contains(it.id())))
            .mapToLong(group -> nanosLeft(group, now))
            .summaryStatistics();
    return doubts.getCount() == 0
        ? new Verdict(hangs, null, Duration.ZERO)
        : new Verdict(hangs, Duration.ofNanos(doubts.getMin()), Duration.ofNanos(doubts.getMax()));
  }

  private long nanosLeft(StuckGroup group, long now) {
    if (group.certainty() == Hang.Certainty.CERTAIN) {
      return SECOND_LOOK_NANOS;
    }
    long soonest = stallNanos;
    for (ThreadSample thread : group.threads()) {
      Seen seen = last.get(thread.id());
      long left = seen == null ? 0 : seen.since() + stallNanos - now;
      soonest = left > 0 ? Math.min(soonest, left) : soonest;
    }
    return Math.max(SECOND_LOOK_NANOS, soonest);
  }

  private static boolean hasNotMoved(ThreadSample before, ThreadSample now) {
    Wait earlier = before.waits();
    Wait later = now.waits();
    return earlier != null
        && later != null
        && earlier.sameAs(later)
        && before.progress() == now.progress()
        && before.stack().equals(now.stack());
  }

  private static void sleep(long nanos) {
    long end = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      Thread.interrupted(); // Some programs interrupt every thread, and parking would then spin.
      LockSupport.parkNanos(left);
    }
  }
}
