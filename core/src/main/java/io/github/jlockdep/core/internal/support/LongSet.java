package io.github.jlockdep.core.internal.support;

/**
 * A set of hashes. Reads take no lock: a key is only ever added to an empty slot, so a racing read
 * can only miss. One thread writes at a time.
 */
public class LongSet {
  private static final int SMALLEST = 1 << 10;

  private volatile long[] keys = new long[SMALLEST];
  private int size;

  public final boolean contains(long key) {
    long[] table = keys;
    for (int at = (int) key; ; at++) {
      long found = table[at & (table.length - 1)];
      if (found == key || found == 0) {
        return found != 0;
      }
    }
  }

  public final void add(long key) {
    if (key == 0 || contains(key)) {
      return;
    }
    if (size >= keys.length / 2) {
      long[] larger = new long[keys.length * 2];
      for (long known : keys) {
        if (known != 0) {
          place(larger, known);
        }
      }
      keys = larger;
    }
    place(keys, key);
    size++;
  }

  public final void clear() {
    keys = new long[SMALLEST];
    size = 0;
  }

  public final int size() {
    return size;
  }

  private static void place(long[] table, long key) {
    int at = (int) key;
    while (table[at & (table.length - 1)] != 0) {
      at++;
    }
    table[at & (table.length - 1)] = key;
  }
}
