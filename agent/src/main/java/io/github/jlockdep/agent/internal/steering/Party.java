package io.github.jlockdep.agent.internal.steering;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One side of a cycle: a thread that holds a lock of one class, and is about to take one of another
 * at one site. Its counts are used under the lock of {@link Steering}.
 */
public final class Party {
  /** So many delays in vain are at full speed; then the site counts as hot, and rests. */
  private static final int MISSES_WITHOUT_REST = 4;

  private static final long SHORTEST_DELAY_NANOS = 20_000_000;
  private static final long FIRST_REST_NANOS = 50_000_000;
  private static final int DOUBLINGS_OF_REST = 6;
  private static final int HALVINGS_OF_DELAY = 16;

  public final EdgeInfo edge;

  /** The stacks at this site, which tell the callers of a lock's method. */
  public final List<Trace> traces = new ArrayList<>();

  /** Whether a hook comes before the very acquisition, so that none is needed at the caller. */
  public volatile boolean stopsInside;

  /** The thread whose delay kept the others away. Next time it lets them go first. */
  volatile long yielding;

  /** The name of the first thread that came; null if none has. */
  volatile @Nullable String firstThread;

  volatile long firstThreadId;
  volatile boolean severalThreads;

  private long firstDelayNanos;
  private int misses;
  private volatile long restEnds = System.nanoTime();

  public Party(EdgeInfo edge) {
    this.edge = edge;
  }

  /** A party of several cycles waits as long as the longest needs. */
  public void waitsAtLeast(long nanos) {
    firstDelayNanos = Math.max(firstDelayNanos, nanos);
  }

  /** The name of the first thread that came; null if none has. */
  public @Nullable String firstThread() {
    return firstThread;
  }

  /** Whether the same thread, and no other, has come to both. */
  public boolean sharesOnlyThreadWith(Party other) {
    return !severalThreads && !other.severalThreads && firstThreadId == other.firstThreadId;
  }

  void reachedBy(ThreadLocks thread) {
    if (firstThread == null) {
      firstThreadId = thread.id;
      firstThread = thread.name();
    } else if (firstThreadId != thread.id) {
      severalThreads = true;
    }
  }

  boolean rests(long now) {
    return now - restEnds < 0;
  }

  /** Each length is tried twice: before the second lock, and before the first. */
  long delayNanos() {
    return Math.max(
        SHORTEST_DELAY_NANOS, firstDelayNanos >> Math.min(misses / 2, HALVINGS_OF_DELAY));
  }

  /** A delay has ended. If it leads to the hang, no further one matters. */
  void delayEnded(long now) {
    int doublings = ++misses - MISSES_WITHOUT_REST;
    if (doublings >= 0) {
      restEnds = now + (FIRST_REST_NANOS << Math.min(doublings, DOUBLINGS_OF_REST));
    }
  }
}
