package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One site that gives a signal, and what it needed before. Changed under the graph's lock. */
public final class SignalSite {
  public final int site;

  /** The lock classes that it has needed at least once. */
  public final Set<LockClass> everNeeded = new HashSet<>(2);

  /** The locks that it has needed every time. */
  public volatile List<Tag> alwaysNeeded;

  /** The kinds of thread or task that have run it. */
  public final Set<Long> roles = new HashSet<>(2);

  /** For a barrier: the sites at which other parties were in the same round. */
  public final Set<Integer> met = new HashSet<>(0);

  /** Whether it has given more than once, or since a thread first waited. */
  public volatile boolean recurs;

  /** For each slot of a history: a lock that is known to have its edge. */
  public final @Nullable Tag[] recordedLocks;

  /**
   * Likewise, the serial number of a class whose edge wants no more objects. A stale value only
   * costs a look-up.
   */
  public final long[] settledClasses;

  /** The role that gave last. */
  public long lastRole = -1;

  public SignalSite(int site, List<Tag> needed, int slots) {
    recordedLocks = new Tag[slots];
    settledClasses = new long[slots];
    this.site = site;
    alwaysNeeded = needed;
  }
}
