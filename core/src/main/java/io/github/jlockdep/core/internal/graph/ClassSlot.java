package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A place in every lock class for what a later layer keeps there. Any thread may use it. */
public final class ClassSlot<T> {
  private static final AtomicInteger count = new AtomicInteger();
  private static final SpinLock writing = new SpinLock();

  private final int index = count.getAndIncrement();

  @SuppressWarnings("unchecked") // Only this slot writes to its index.
  public @Nullable T find(LockClass lockClass) {
    @Nullable Object[] values = lockClass.slots;
    return index < values.length ? (T) values[index] : null;
  }

  /** Returns what the slot holds afterwards. */
  @DontInline
  public T putIfAbsent(LockClass lockClass, T fresh) {
    writing.acquire();
    try {
      T known = find(lockClass);
      if (known != null) {
        return known;
      }
      @Nullable Object[] values =
          Arrays.copyOf(lockClass.slots, Math.max(lockClass.slots.length, index + 1));
      values[index] = fresh;
      lockClass.slots = values;
      return fresh;
    } finally {
      writing.release();
    }
  }
}
