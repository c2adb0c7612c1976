package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A place in every thread for what a later layer keeps there. It is the hooks' {@code ThreadLocal}:
 * only the thread itself writes to it, or its parent before it starts.
 */
public final class ThreadSlot<T> {
  private static final AtomicInteger count = new AtomicInteger();

  private final int index = count.getAndIncrement();

  @ForceInline
  @SuppressWarnings("unchecked") // Only this slot writes to its index.
  public @Nullable T find(ThreadLocks thread) {
    @Nullable Object[] values = thread.slots;
    return index < values.length ? (T) values[index] : null;
  }

  public void clear(ThreadLocks thread) {
    if (index < thread.slots.length) {
      thread.slots[index] = null;
    }
  }

  /** Returns the value. */
  @DontInline
  public T put(ThreadLocks thread, T value) {
    if (index >= thread.slots.length) {
      thread.slots = Arrays.copyOf(thread.slots, count.get());
    }
    thread.slots[index] = value;
    return value;
  }
}
