package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.SignalSite;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import org.jspecify.annotations.Nullable;

/**
 * The locks that one thread has needed since its task began: the latest one of each class, as far
 * as the slots go. It is what a latch or a notification of that thread had to wait for.
 */
final class History {
  static final int SLOTS = 16;

  // What an acquisition touches lies side by side, in one line of the processor's cache.
  private static final int TIME = 0;
  private static final int HOW = 1;
  private static final int SITE = 2;
  private static final int CLASS = 3;
  private static final int FIELDS = 4;

  final @Nullable Tag[] tags = new Tag[SLOTS];

  /** The providers' serial numbers, which with the class and site pick the stack. */
  final long[] providers = new long[SLOTS];

  /** A bit for each slot in use. */
  int used;

  /** A bit for each slot whose lock the current provider is known to need. */
  int recorded;

  /** Of those, the slots where another lock of the same class, site and mode would add nothing. */
  int settled;

  private final int[] fields = new int[SLOTS * FIELDS];

  static int slotOf(LockClass lockClass) {
    return (int) lockClass.serial & (SLOTS - 1);
  }

  /** The namer's clock at the last acquisition. */
  int time(int slot) {
    return fields[slot * FIELDS + TIME];
  }

  int flags(int slot) {
    return fields[slot * FIELDS + HOW];
  }

  int site(int slot) {
    return fields[slot * FIELDS + SITE];
  }

  /**
   * Whether the site has the edge for the slot's lock. It leaves the tag alone, which is seldom in
   * the cache.
   */
  boolean isRecordedAt(SignalSite signalSite, int slot) {
    return signalSite.recordedLocks[slot] == tags[slot]
        || (int) signalSite.settledClasses[slot] == fields[slot * FIELDS + CLASS];
  }

  /** Notes the acquisition if it needs no look at the graph, and tells whether that was so. */
  @ForceInline
  boolean repeats(HeldLock entry, Tag tag, int site, int time) {
    int slot = slotOf(entry.lockClass);
    fields[slot * FIELDS + TIME] = time;
    if ((recorded & 1 << slot) == 0 || flags(slot) != entry.flags) {
      return false;
    }
    if (tags[slot] == tag) {
      return true;
    }
    if ((settled & 1 << slot) == 0
        || site(slot) != site
        || fields[slot * FIELDS + CLASS] != (int) entry.lockClass.serial) {
      return false;
    }
    tags[slot] = tag;
    return true;
  }

  /** Puts the acquisition into its slot, as one that is not recorded yet. */
  void put(HeldLock entry, Tag tag, int site, long provider, int time) {
    int slot = slotOf(entry.lockClass);
    if (tags[slot] != tag) {
      tags[slot] = tag;
    }
    fields[slot * FIELDS + TIME] = time;
    fields[slot * FIELDS + HOW] = entry.flags;
    fields[slot * FIELDS + SITE] = site;
    fields[slot * FIELDS + CLASS] = (int) entry.lockClass.serial;
    providers[slot] = provider;
    used |= 1 << slot;
    recorded &= ~(1 << slot);
    settled &= ~(1 << slot);
  }
}
