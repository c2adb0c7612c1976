package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The {@link KnownAcquisition}s, by the chain below, the site and the flags. A site that sees
 * several classes, as the one inside a lock wrapper does, has its further ones under keys that
 * include the class.
 *
 * <p>Nothing here takes a lock: an entry that is lost to a race is learnt again. When a chain may
 * have come to mean more, the table is replaced, so an entry must go into the very table that was
 * current before its chain was validated.
 */
public final class KnownAcquisitions {
  private static final int FEWEST_SLOTS = 1 << 9;
  private static final int MOST_SLOTS = 1 << 15;

  /** A search gives up after this many slots, so it ends even in a table that races have filled. */
  private static final int PROBES = 8;

  /** An entry is several times the size of a key in the cache of chains. */
  private static final int CHAINS_PER_SLOT = 8;

  private final Namer namer;
  private final FreshLocks freshLocks;
  private final int mostSlots;
  private volatile @Nullable KnownAcquisition[] table = new KnownAcquisition[FEWEST_SLOTS];
  private int size;

  public KnownAcquisitions(Namer namer, Identifier identifier, Limits limits) {
    this.namer = namer;
    freshLocks = identifier.freshLocks;
    mostSlots = Math.min(MOST_SLOTS, limits.of(Limit.CHAINS) / CHAINS_PER_SLOT);
  }

  /** The first that was learnt for the thread's chain and the site. */
  @ForceInline
  public @Nullable KnownAcquisition first(ThreadLocks thread, int site, int flags) {
    return find(table, keyOf(thread.keyBelow(thread.depth), site, flags));
  }

  /**
   * The one that fits the lock, or null. If there is one, the thread's next entry has the lock's
   * tag and class, but is not yet on the stack.
   */
  @ForceInline
  public @Nullable KnownAcquisition match(
      KnownAcquisition first, ThreadLocks thread, Object lock, Object holder, int site, int flags) {
    boolean bin = LockFlags.has(flags, LockFlags.BIN);
    Object named = bin ? holder : lock;
    Tag tag = first.tag;
    if (tag == null || first.takesManyObjects || tag.get() != named) {
      boolean typeHasNoTags =
          tag == null && !bin && first.type.get() == holder.getClass() && !first.type.hasTags();
      tag =
          typeHasNoTags ? null : namer.findIfHashed(named, LockFlags.has(flags, LockFlags.ENTERED));
      if (!first.takesManyObjects) {
        first.takesManyObjects = true;
      }
    }
    KnownAcquisition known =
        fits(first, tag, holder, flags) ? first : other(first, tag, holder, flags);
    // A fresh lock must give no witness, and one without a tag shows that only by its chain.
    if (known == null
        || (tag == null && known.dependsOnObjects && freshLocks.isFresh(thread, null, site))) {
      return null;
    }
    thread.stack[thread.depth].identify(lock, bin ? null : tag, known.lockClass);
    return known;
  }

  /** What {@link #learn} must be given. */
  public @Nullable KnownAcquisition[] table() {
    return table;
  }

  /** Remembers the acquisition on top of the thread's stack, which has been validated. */
  @DontInline
  public void learn(
      @Nullable KnownAcquisition[] into,
      ThreadLocks thread,
      Object holder,
      int flags,
      boolean dependsOnObjects) {
    HeldLock entry = thread.top();
    boolean bin = LockFlags.has(entry.flags, LockFlags.BIN);
    Tag tag = bin ? namer.findIfHashed(holder, false) : entry.tag;
    // Whether a lock without a tag counts as fresh depends on its chain alone.
    boolean typical =
        entry.flags == flags || (entry.tag == null && entry.flags == (flags | LockFlags.TRY));
    if (!typical || into != table || (tag != null && classOf(tag, flags) != entry.lockClass)) {
      return;
    }
    if (size >= into.length / 2) {
      if (into.length < mostSlots) {
        forget(into.length * 4);
      }
      return;
    }
    long key = keyOf(thread.keyBelow(thread.depth - 1), entry.site, flags);
    KnownAcquisition first = find(into, key);
    if (first != null) {
      if (fits(first, tag, holder, flags)) {
        return;
      }
      first.saw(entry.lockClass, tag != null);
      key = keyOf(first, tag, holder, flags);
    }
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = ((int) key + probe) & (into.length - 1);
      KnownAcquisition known = into[slot];
      if (known == null) {
        into[slot] = new KnownAcquisition(key, entry, tag, namer.typeOf(holder), dependsOnObjects);
        size++;
      }
      if (known == null || known.key == key) {
        return;
      }
    }
  }

  /** Chains may mean more than they did. Call it after the change. */
  public void forget() {
    forget(table.length);
  }

  private void forget(int slots) {
    table = new KnownAcquisition[slots];
    size = 0;
  }

  @DontInline
  private @Nullable KnownAcquisition other(
      KnownAcquisition first, @Nullable Tag tag, Object holder, int flags) {
    KnownAcquisition known = find(table, keyOf(first, tag, holder, flags));

    return known != null && fits(known, tag, holder, flags) ? known : null;
  }

  @ForceInline
  private static boolean fits(KnownAcquisition known, @Nullable Tag tag, Object holder, int flags) {
    if (tag == null) {
      return known.tag == null && known.type.get() == holder.getClass();
    }
    return classOf(tag, flags) == known.lockClass
        && known.flags == flags
        && (LockFlags.has(flags, LockFlags.BIN) || tag.sighted);
  }

  @ForceInline
  private static @Nullable LockClass classOf(Tag tag, int flags) {
    return LockFlags.has(flags, LockFlags.BIN) ? tag.bins() : tag.lockClass;
  }

  @ForceInline
  private static @Nullable KnownAcquisition find(@Nullable KnownAcquisition[] in, long key) {
    for (int probe = 0; probe < PROBES; probe++) {
      KnownAcquisition known = in[((int) key + probe) & (in.length - 1)];
      if (known == null || known.key == key) {
        return known;
      }
    }
    return null;
  }

  @ForceInline
  private static long keyOf(long chainBelow, int site, int flags) {
    return Hashes.mix(chainBelow, HeldLock.withAcquisition(0, site, flags));
  }

  private static long keyOf(KnownAcquisition first, @Nullable Tag tag, Object holder, int flags) {
    if (tag == null) {
      return Hashes.mix(~first.key, System.identityHashCode(holder.getClass()));
    }
    LockClass lockClass = classOf(tag, flags);
    return Hashes.mix(first.key, lockClass == null ? 0 : lockClass.serial);
  }
}
