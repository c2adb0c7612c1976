package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.LongSet;

/**
 * The keys of what has been checked. A miss merely checks it again, so a full cache starts afresh.
 */
public final class ChainCache extends LongSet {
  private final Limits limits;

  public ChainCache(Limits limits) {
    this.limits = limits;
  }

  /** The caller holds the graph's lock. */
  @DontInline
  public void remember(long key) {
    if (!limits.allows(Limit.CHAINS, size())) {
      clear();
    }
    add(key);
  }
}
