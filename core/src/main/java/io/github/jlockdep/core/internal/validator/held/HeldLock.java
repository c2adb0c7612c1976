package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.TypeInfo;
import io.github.jlockdep.core.internal.support.Epoch;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a held-lock stack. Entries are used again and keep what they last held, weakly, so
 * that a thread that repeats an acquisition has nothing to look up and nothing to write.
 */
public final class HeldLock {
  static final long NO_MEMO = 0;

  /** The lock's tag, or null if it has none. */
  public @Nullable Tag tag;

  /** The lock itself if it has no tag, and then only while it is held. */
  public @Nullable Object untagged;

  public LockClass lockClass;
  public int site;
  public int flags;

  public int reentries;
  public boolean pinned;

  /**
   * Whether sampling has passed the lock over, so that its class is only that of the site's others.
   */
  public boolean guessed;

  /** The hash of the chain from the outermost lock to this one. */
  public long key;

  /** Stands for all but the lock itself that made the last acquisition here a known one. */
  public long memo;

  /**
   * The epoch in which the same lock, site and mode need no check, while no entry below changes.
   */
  public long repeatableIn;

  HeldLock(LockClass lockClass) {
    this.lockClass = lockClass;
  }

  /** The lock, or null if it was leaked and has been collected. */
  public @Nullable Object lock() {
    Tag known = tag;
    return known != null ? known.get() : untagged;
  }

  public int flags() {
    return flags;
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

  public HeldInfo describe(Sites sites) {
    return new HeldInfo(lockClass.info(), LockFlags.mode(flags), sites.frame(site));
  }

  public HeldLock copy() {
    HeldLock copy = new HeldLock(lockClass);
    copy.tag = tag;
    copy.untagged = untagged;
    copy.site = site;
    copy.guessed = guessed;
    copy.flags = flags;
    return copy;
  }

  /**
   * Stores only what differs, since a stored reference costs a fence in the collector's barrier.
   */
  @ForceInline
  public void identify(Object lock, @Nullable Tag itsTag, LockClass itsClass) {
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
  public void forgetMemo() {
    memo = NO_MEMO;
    repeatableIn = Epoch.NONE;
  }

  /** Whether a release only pops the entry. */
  @ForceInline
  boolean heldPlainly() {
    return reentries == 0 && !pinned;
  }

  /** Whether the lock is held as a reader or as a writer. */
  public Mode heldMode() {
    return LockFlags.has(flags, LockFlags.SHARED) ? Mode.READ : Mode.WRITE;
  }

  /** Replaces a guess by the lock's own tag and class. */
  public void resolve(Namer namer) {
    Object lock = untagged;
    if (guessed && lock != null) {
      TypeInfo type = namer.typeOf(lock);
      Tag itsTag = namer.namingTag(lock, type, site, false);
      lockClass =
          itsTag == null
              ? namer.classOfUntagged(type, site)
              : namer.classOf(itsTag, lock, type, site);
      tag = itsTag;
      untagged = itsTag == null ? lock : null;
      flags |= lockClass == namer.domains.unchecked ? LockFlags.SILENT : 0;
    }
    guessed = false;
  }

  public boolean silent() {
    return LockFlags.has(flags, LockFlags.SILENT);
  }

  public boolean mayBeGate() {
    return !LockFlags.has(flags, LockFlags.LEAKED | LockFlags.TEST_RUNNER);
  }

  public void link(long outerKey) {
    key = Hashes.mix(outerKey, withAcquisition(lockClass.serial, site, flags));
  }

  /** Puts a number, a site and the flags side by side, so that a key takes one multiplication. */
  @ForceInline
  public static long withAcquisition(long number, int site, int flags) {
    return number << (Sites.BITS + LockFlags.BITS) | (long) site << LockFlags.BITS | flags;
  }
}
