package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the chains in the cache are made of, for people to look at. Chains that differ only in their
 * sites are kept once. Used under the graph's lock.
 */
public final class ChainLog {
  /** An entry is many times the size of a key in the cache. */
  private static final int CACHED_PER_LOGGED = 16;

  private final Map<Long, Chain> chains = new LinkedHashMap<>();
  private final int limit;

  /** Lock classes as they were held, outermost first. */
  public static final class Chain {
    public final LockClass[] classes;

    /** For each class, the bits of {@link LockFlags}. */
    public final int[] flags;

    private Chain(ThreadLocks thread) {
      classes = new LockClass[thread.depth];
      flags = new int[thread.depth];
      for (int i = 0; i < flags.length; i++) {
        classes[i] = thread.stack[i].lockClass;
        flags[i] = thread.stack[i].flags;
      }
    }
  }

  ChainLog(Limits limits) {
    limit = limitFor(limits.of(Limit.CHAINS));
  }

  /** How many chains are kept, given the limit of the cache. */
  public static int limitFor(int cacheLimit) {
    return Math.max(CACHED_PER_LOGGED, cacheLimit / CACHED_PER_LOGGED);
  }

  List<Chain> all() {
    return new ArrayList<>(chains.values());
  }

  void add(ThreadLocks thread) {
    long key = 0;
    for (int i = 0; i < thread.depth; i++) {
      HeldLock entry = thread.stack[i];
      key =
          Hashes.mix(
              key,
              HeldLock.withAcquisition(
                  entry.lockClass.serial, Site.UNKNOWN, entry.flags & LockFlags.SHARED));
    }
    if (chains.size() < limit && !chains.containsKey(key)) {
      chains.put(key, new Chain(thread));
    }
  }

  void forget(Set<LockClass> gone) {
    for (Iterator<Chain> all = chains.values().iterator(); all.hasNext(); ) {
      if (!Collections.disjoint(gone, Arrays.asList(all.next().classes))) {
        all.remove();
      }
    }
  }
}
