package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * What it meant when a site took a lock of one class under one chain. Nearly every site only ever
 * sees one class, so the next acquisition there needs a compare, and no naming and no hashing.
 *
 * <p>All threads share these. Races on the counts only change how often a site is sampled.
 */
public final class KnownAcquisition {
  /** With {@code sampling=true}, this many are checked in full before any is passed over. */
  private static final int COLD_CHECKS = 1_024;

  /** After each further this many, only half as many are checked. */
  private static final int CHECKS_PER_HALVING = 64;

  private static final int RAREST_SAMPLE = 1_024;

  final long key;
  public final LockClass lockClass;

  /** Those of the acquisition; and {@link LockFlags#TRY} if the site takes {@link FreshLocks}. */
  public final int flags;

  /** The hash of the chain with this lock on top. */
  public final long chainKey;

  /**
   * The tag of the first lock, or of a bin's map. Null if that had none, and was named by its type.
   */
  final @Nullable Tag tag;

  final TypeInfo type;

  /** Whether the order must be validated all the same, as it depends on the very objects. */
  public final boolean dependsOnObjects;

  /**
   * Whether the site has taken another object than its first, whose tag is then not worth a look.
   */
  boolean takesManyObjects;

  private int checks;
  private int skipMask;
  private boolean polymorphic;

  /**
   * Past their allocation site's budget, the same sort of locks lose their tags and get this class.
   */
  private @Nullable LockClass classWithoutTags;

  KnownAcquisition(
      long key, HeldLock entry, @Nullable Tag tag, TypeInfo type, boolean dependsOnObjects) {
    this.key = key;
    this.tag = tag;
    this.type = type;
    this.dependsOnObjects = dependsOnObjects;
    lockClass = entry.lockClass;
    chainKey = entry.key;
    flags = entry.flags;
  }

  /** Whether sampling passes over the thread's present acquisition. */
  @ForceInline
  public boolean skips(ThreadLocks thread) {
    // Hashed, since a loop would otherwise have the same one of its locks sampled each time.
    return ((int) ((thread.acquisitions * 0x9e3779b97f4a7c15L) >>> 40) & skipMask) != 0;
  }

  /** Sampling has checked one more in full. */
  public void sampled() {
    if (!polymorphic
        && skipMask < RAREST_SAMPLE - 1
        && ++checks > COLD_CHECKS
        && checks % CHECKS_PER_HALVING == 0) {
      skipMask = 2 * skipMask + 1;
    }
  }

  /**
   * The site has taken a lock of the class. If that is another, its first says nothing of its next.
   */
  void saw(LockClass other, boolean tagged) {
    if (other == lockClass || other == classWithoutTags || polymorphic) {
      return;
    }
    if (tag != null && !tagged && classWithoutTags == null) {
      classWithoutTags = other;
    } else {
      polymorphic = true;
      skipMask = 0;
    }
  }
}
