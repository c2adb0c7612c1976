package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of all lock classes, and who holds which lock.
 *
 * <p>The JVM does not tell whether an acquisition had to wait, and a long time alone could be the
 * scheduler's doing. So each exclusive winner leaves a mark in a slot that the lock's hash picks.
 * An acquisition is contended if another thread's mark says "held" as it begins, or appears before
 * it ends. Marks are written without a lock; two locks in one slot lose a contention now and then.
 */
public final class Contention {
  /** Null unless the statistics are on. */
  public static @Nullable Contention current;

  private static final int SLOTS = 1 << 13;
  private static final long HELD = 1;

  private final WeakTable<Entry> byClass = new WeakTable<>(Integer.MAX_VALUE);

  /** No atomic array: its first use links a method handle, which takes locks and loads classes. */
  private final long[] marks = new long[SLOTS];

  private final Host host;

  private static final class Entry extends WeakTable.Entry {
    volatile Tally exclusive = new Tally();
    volatile Tally shared = new Tally();

    Entry(LockClass lockClass) {
      super(lockClass);
    }
  }

  public Contention(Host host) {
    this.host = host;
  }

  /** Null if no lock of the class has been taken. */
  public @Nullable Tally find(LockClass lockClass, boolean shared) {
    Entry entry = byClass.find(lockClass);
    return entry == null ? null : shared ? entry.shared : entry.exclusive;
  }

  /** Holds and waits that have begun still go to the old tallies, and so are dropped. */
  public void reset(LockClass lockClass) {
    Entry entry = byClass.find(lockClass);
    if (entry != null) {
      entry.exclusive = new Tally();
      entry.shared = new Tally();
    }
  }

  Tally tallyOf(LockClass lockClass, boolean shared) {
    Entry entry = byClass.find(lockClass);
    if (entry == null) {
      entry = Objects.requireNonNull(byClass.add(lockClass, new Entry(lockClass)));
    }
    return shared ? entry.shared : entry.exclusive;
  }

  /** What a thread writes for the lock with this hash. */
  static long markOf(int hash, long threadId) {
    return (long) hash << Integer.SIZE | ((threadId << 1) & 0xffffffffL) | HELD;
  }

  /** The mark in the slot, if it is another thread's for the same lock; else 0. */
  long rivalOf(long own) {
    long found = marks[slotOf(own)];
    return found >>> Integer.SIZE == own >>> Integer.SIZE && (found | HELD) != own ? found : 0;
  }

  static boolean isHeld(long mark) {
    return (mark & HELD) != 0;
  }

  /** Readers leave no mark, so a writer asks the lock itself about them. */
  boolean hasReaders(Object lock, int flags) {
    int kind = LockFlags.kind(flags);
    return (kind == LockFlags.READ_WRITE || kind == LockFlags.STAMPED)
        && host.mayStillHold(lock, flags | LockFlags.SHARED);
  }

  void hold(long own) {
    marks[slotOf(own)] = own;
  }

  /** The lock is free by now, so the next winner's mark may be there already. */
  void release(long own) {
    if (marks[slotOf(own)] == own) {
      marks[slotOf(own)] = own & ~HELD;
    }
  }

  private static int slotOf(long mark) {
    return (int) (mark >>> Integer.SIZE) & (SLOTS - 1);
  }
}
