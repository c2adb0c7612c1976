package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.LongSet;
import io.github.jlockdep.core.internal.support.SpinLock;
import org.jspecify.annotations.Nullable;

/**
 * Spots the first acquisition of a lock whose object was made in the very critical section that
 * takes it, as when a pool makes an entry and locks it before handing it out. No other thread can
 * hold that lock, so the acquisition cannot block.
 */
final class FreshLocks {
  private static final int LIMIT = 1 << 12;

  /** The chains at which that was seen. Past its site's budget, a lock's birth is not known. */
  private final LongSet chains = new LongSet();

  private final SpinLock writing = new SpinLock();

  /**
   * What a lock that is made now must find unchanged when it is first taken; 0 outside any lock.
   */
  static long birthKey(ThreadLocks thread, int depth) {
    return depth == 0 ? 0 : Hashes.mix(thread.keyBelow(depth) + thread.threadsStarted, thread.id);
  }

  /**
   * Whether the lock, which has not been taken before as far as its tag tells, is such a fresh one.
   */
  boolean isFresh(ThreadLocks thread, @Nullable Tag tag, int site) {
    if (tag == null || tag.born == 0) {
      return chains.size() > 0 && chains.contains(chainOf(thread, site));
    }
    if (tag.birthDepth == 0
        || tag.birthDepth > thread.depth
        || tag.birthKey != (int) birthKey(thread, tag.birthDepth)) {
      return false;
    }
    remember(chainOf(thread, site));
    return true;
  }

  private static long chainOf(ThreadLocks thread, int site) {
    return Hashes.mix(thread.keyBelow(thread.depth), site);
  }

  @DontInline
  private void remember(long chain) {
    writing.acquire();
    try {
      if (chains.size() < LIMIT) {
        chains.add(chain);
      }
    } finally {
      writing.release();
    }
  }
}
