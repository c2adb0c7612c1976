package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Epoch;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a held-lock stack. Entries are used again and keep what they last held, weakly, so
 * that a thread that repeats an acquisition has nothing to look up and nothing to write.
 */
public final class HeldLock {
  static final long NO_MEMO = 0;

  /** The lock's tag, or null if it has none. */
  @Nullable Tag tag;

  /** The lock itself if it has no tag, and then only while it is held. */
  @Nullable Object untagged;

  LockClass lockClass;
  int site;
  int how;

  /** Negative while the lock is pinned, which keeps its releases off the shortest path. */
  int reentries;

  /** The hash of the chain from the outermost lock to this one. */
  long key;

  /** Stands for all but the lock itself that made the last acquisition here a known one. */
  long memo;

  /**
   * The epoch in which the same lock, site and mode need no check, while no entry below changes.
   */
  long repeatableIn;

  HeldLock(LockClass lockClass) {
    this.lockClass = lockClass;
  }

  /** The lock, or null if it was leaked and has been collected. */
  public @Nullable Object lock() {
    Tag known = tag;
    return known != null ? known.get() : untagged;
  }

  public int how() {
    return how;
  }

  public int site() {
    return site;
  }

  /** How often the lock is held beyond the first time. */
  public int reentries() {
    return reentries;
  }

  public LockClass lockClass() {
    return lockClass;
  }

  HeldLock copy() {
    HeldLock copy = new HeldLock(lockClass);
    copy.tag = tag;
    copy.untagged = untagged;
    copy.site = site;
    copy.how = how;
    return copy;
  }

  /**
   * Stores only what differs, since a stored reference costs a fence in the collector's barrier.
   */
  @ForceInline
  void identify(Object lock, @Nullable Tag itsTag, LockClass itsClass) {
    if (tag != itsTag) {
      tag = itsTag;
    }
    if (lockClass != itsClass) {
      lockClass = itsClass;
    }
    if (itsTag == null) {
      untagged = lock;
    }
  }

  /** The next acquisition at this depth is checked in full. */
  void forgetMemo() {
    memo = NO_MEMO;
    repeatableIn = Epoch.NONE;
  }

  boolean silent() {
    return How.has(how, How.SILENT);
  }

  boolean mayBeGate() {
    return !How.has(how, How.LEAKED | How.TEST_RUNNER);
  }

  void link(long outerKey) {
    key = Hashes.mix(outerKey, lockClass.serial << 36 | (long) site << How.BITS | how);
  }
}
