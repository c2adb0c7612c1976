package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The held-lock stacks of all threads, by thread id. A {@code ThreadLocal} would not do: some pools
 * wipe those between tasks, and a leaked lock would be forgotten.
 *
 * <p>Reads take no lock. One that races with a resize may miss, and then asks again under the lock.
 */
public final class Threads {
  private static final int SMALLEST = 256;

  private final SpinLock lock = new SpinLock();
  private @Nullable ThreadLocks[] buckets = new ThreadLocks[SMALLEST];
  private int size;
  private long acquisitionsOfEnded;
  private long nestedOfEnded;

  @ForceInline
  public @Nullable ThreadLocks find(long id) {
    @Nullable ThreadLocks[] table = buckets;
    ThreadLocks found = table[(int) id & (table.length - 1)];
    while (found != null && found.id != id) {
      found = found.nextInBucket;
    }
    return found;
  }

  /** The thread's stack, which is made if need be. */
  public ThreadLocks add(Thread thread, long id) {
    lock.acquire();
    try {
      ThreadLocks known = find(id);
      if (known == null) {
        if (size >= buckets.length) {
          resize(buckets.length * 2);
        }
        known = new ThreadLocks(this, thread, id);
        link(buckets, known);
        size++;
      }
      return known;
    } finally {
      lock.release();
    }
  }

  public List<ThreadLocks> all() {
    lock.acquire();
    try {
      return list();
    } finally {
      lock.release();
    }
  }

  public int size() {
    return size;
  }

  public void remove(ThreadLocks ended) {
    lock.acquire();
    try {
      int bucket = (int) ended.id & (buckets.length - 1);
      ThreadLocks before = null;
      for (ThreadLocks at = buckets[bucket]; at != ended; at = at.nextInBucket) {
        if (at == null) {
          return;
        }
        before = at;
      }
      if (before == null) {
        buckets[bucket] = ended.nextInBucket;
      } else {
        before.nextInBucket = ended.nextInBucket;
      }
      ended.ended = true;
      acquisitionsOfEnded += ended.acquisitions;
      nestedOfEnded += ended.nestedAcquisitions;
      if (--size < buckets.length / 8 && buckets.length > SMALLEST) {
        resize(buckets.length / 2);
      }
    } finally {
      lock.release();
    }
  }

  /** Drops the threads whose end the hooks did not see, or that took a lock after it. */
  public void sweep() {
    for (ThreadLocks entry : all()) {
      if (entry.refersTo(null)) {
        remove(entry);
      }
    }
  }

  /** How many locks all threads have taken; or only those taken under another lock. */
  public long acquisitions(boolean nested) {
    long sum = nested ? nestedOfEnded : acquisitionsOfEnded;
    for (ThreadLocks entry : all()) {
      sum += nested ? entry.nestedAcquisitions : entry.acquisitions;
    }
    return sum;
  }

  private List<ThreadLocks> list() {
    List<ThreadLocks> all = new ArrayList<>(size);
    for (ThreadLocks first : buckets) {
      for (ThreadLocks at = first; at != null; at = at.nextInBucket) {
        all.add(at);
      }
    }
    return all;
  }

  private void resize(int length) {
    List<ThreadLocks> all = list();
    @Nullable ThreadLocks[] fresh = new ThreadLocks[length];
    for (int i = 0; i < all.size(); i++) {
      link(fresh, all.get(i));
    }
    buckets = fresh;
  }

  private static void link(@Nullable ThreadLocks[] table, ThreadLocks entry) {
    int bucket = (int) entry.id & (table.length - 1);
    entry.nextInBucket = table[bucket];
    VarHandle.storeStoreFence();
    table[bucket] = entry;
  }
}
