package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.core.internal.jit.ForceInline;

/**
 * Tells from an object's header that it has no identity hash, and so is in no table. Making a first
 * hash calls into the JVM, and on JDK 17 it inflates the monitor of a locked object for good.
 *
 * <p>The header's layout is not assumed but measured, on probes, at start-up. Whatever does not
 * look like the probes did gets its hash in the usual way.
 */
final class MarkWords {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long STATE = 0b111;
  private static final long UNLOCKED = 0b001;
  private static final long HASH = 0x7fff_ffffL;

  /** The bits of the hash; 0 if they were not found. */
  private static final long HASH_BITS;

  /** Whether a lightly locked object keeps its hash in its header, as since JDK 23. */
  private static final boolean LOCKS_IN_PLACE;

  /** Whether it points instead to a copy of its header, on the stack of the monitor's owner. */
  private static final boolean LOCKS_ON_STACK;

  static {
    Object probe = new Object();
    long bare = UNSAFE.getLong(probe, 0);
    long hash = System.identityHashCode(probe);
    long hashed = UNSAFE.getLong(probe, 0);
    long bits = 0;
    for (int shift = 7; shift <= 12; shift++) {
      if ((hashed >>> shift & HASH) == hash
          && (bare >>> shift & HASH) == 0
          && (bare & STATE) == UNLOCKED) {
        bits = HASH << shift;
      }
    }
    HASH_BITS = "64".equals(System.getProperty("sun.arch.data.model")) ? bits : 0;
    long locked;
    synchronized (probe) {
      locked = UNSAFE.getLong(probe, 0);
    }
    LOCKS_IN_PLACE =
        HASH_BITS != 0 && (locked & 3) == 0 && (locked & HASH_BITS) == (hashed & HASH_BITS);
    LOCKS_ON_STACK =
        HASH_BITS != 0 && (locked & 3) == 0 && !LOCKS_IN_PLACE && Runtime.version().feature() <= 21;
  }

  private MarkWords() {}

  /**
   * The object's identity hash, or 0 if it is known to have none.
   *
   * @param owned whether this thread holds the object's monitor; only then is a header on a stack
   *     read, since only then is that stack this thread's own
   */
  @ForceInline
  static int hashIfAny(Object object, boolean owned) {
    int hash = readHash(object, owned);
    return hash < 0 ? System.identityHashCode(object) : hash;
  }

  /** Like {@link #hashIfAny}, but negative where the header does not tell. */
  @ForceInline
  static int readHash(Object object, boolean owned) {
    long mark = HASH_BITS == 0 ? STATE : UNSAFE.getLong(object, 0);
    if ((mark & 3) == 0 && LOCKS_IN_PLACE) {
      mark |= UNLOCKED;
    } else if ((mark & 3) == 0 && LOCKS_ON_STACK && owned && mark != 0) {
      mark = UNSAFE.getLong(null, mark);
    }
    if ((mark & STATE) != UNLOCKED) {
      return -1;
    }
    return (int) ((mark & HASH_BITS) >>> Long.numberOfTrailingZeros(HASH_BITS));
  }
}
