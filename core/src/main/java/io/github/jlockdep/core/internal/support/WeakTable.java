package io.github.jlockdep.core.internal.support;

import io.github.jlockdep.core.internal.jit.DontInline;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A weak identity table that is read without locks. An entry is its own weak reference. Entries are
 * never moved or removed in place: a rebuild drops the dead ones and publishes a new array.
 */
public final class WeakTable<E extends WeakTable.Entry> {
  private static final int SMALLEST = 64;

  /** How many refusals a full table waits before it looks for dead entries again. */
  private static final int REFUSALS_PER_SWEEP = 1 << 14;

  private final SpinLock writing = new SpinLock();
  private final int limit;
  private volatile @Nullable Entry[] slots = new Entry[SMALLEST];
  private int size;
  private int refusals;

  /** What the table knows of one object. */
  public static class Entry extends WeakReference<Object> {
    public final int hash;

    protected Entry(Object key) {
      super(key);
      hash = System.identityHashCode(key);
    }
  }

  public WeakTable(int limit) {
    this.limit = limit;
  }

  public @Nullable E find(Object key) {
    return find(key, System.identityHashCode(key));
  }

  @SuppressWarnings("unchecked")
  public @Nullable E find(Object key, int hash) {
    @Nullable Entry[] table = slots;
    for (int at = hash; ; at++) {
      Entry entry = table[at & (table.length - 1)];
      if (entry == null || (entry.hash == hash && entry.get() == key)) {
        return (E) entry;
      }
    }
  }

  /**
   * Adds the entry unless the key has one. Returns the key's entry, or null if the table is full.
   */
  @DontInline
  public @Nullable E add(Object key, E entry) {
    writing.acquire();
    try {
      E known = find(key, entry.hash);
      if (known != null) {
        return known;
      }
      if (size >= limit ? refusals++ % REFUSALS_PER_SWEEP == 0 : size >= slots.length / 2) {
        rebuild();
      }
      if (size >= limit) {
        return null;
      }
      VarHandle.storeStoreFence();
      place(slots, entry);
      size++;
      return entry;
    } finally {
      writing.release();
    }
  }

  /** Drops the entries of collected objects. */
  public void sweep() {
    writing.acquire();
    try {
      rebuild();
    } finally {
      writing.release();
    }
  }

  public int size() {
    return size;
  }

  @DontInline
  private void rebuild() {
    @Nullable Entry[] old = slots;
    int alive = 0;
    for (Entry entry : old) {
      alive += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    @Nullable Entry[] fresh = new Entry[Math.max(SMALLEST, Integer.highestOneBit(alive * 3) * 2)];
    for (Entry entry : old) {
      if (entry != null && !entry.refersTo(null)) {
        place(fresh, entry);
      }
    }
    size = alive;
    slots = fresh;
  }

  private static void place(@Nullable Entry[] table, Entry entry) {
    int at = entry.hash;
    while (table[at & (table.length - 1)] != null) {
      at++;
    }
    table[at & (table.length - 1)] = entry;
  }
}
