package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes several locks at once, in the order of their identity hashes, as Java has no addresses.
 *
 * <p>That is one order for all threads only if the hashes differ and each object is a lock of its
 * own. The two views of a read-write lock are different objects, and nothing public tells that they
 * belong together. In those cases a thread waits for one lock at a time and only tries the others,
 * so it never waits while it holds one, and can share its locks with threads that keep the order.
 */
final class LockGroups {
  private static final Comparator<Object> BY_HASH =
      Comparator.comparingInt(System::identityHashCode);

  /** Monitors cannot be tried, so those with equal hashes are taken by one thread at a time. */
  private static final Object TIE = Lockdep.ignore(new Object());

  private LockGroups() {}

  /** Returns the locks, all held. If it throws, none is. */
  static Lock[] lock(Lock[] given) {
    Lock[] locks = sorted(given);
    boolean ordered = !tied(locks);
    for (Lock lock : locks) {
      ordered &= lock instanceof ReentrantLock;
    }
    int floor = AgentBridge.depth();
    int first = 0;
    while (first >= 0 && locks.length > 0) {
      first = attempt(locks, first, ordered, floor);
    }
    return locks;
  }

  static void unlock(Lock[] locks) {
    unlock(locks, 0, locks.length);
  }

  static void synchronize(Object[] given, Runnable action) {
    Object[] monitors = sorted(given);
    if (tied(monitors)) {
      synchronized (TIE) {
        enter(monitors, 0, AgentBridge.depth(), action);
      }
    } else {
      enter(monitors, 0, AgentBridge.depth(), action);
    }
  }

  /** Takes all, beginning with {@code first}, or none. Returns the one that was busy, or -1. */
  private static int attempt(Lock[] locks, int first, boolean ordered, int floor) {
    int taken = 0;
    try {
      for (; taken < locks.length; taken++) {
        int at = (first + taken) % locks.length;
        AgentBridge.together(locks[at], floor);
        if (ordered || taken == 0) {
          locks[at].lock();
        } else {
          if (locks[at] instanceof ReentrantLock || locks[at].getClass().getClassLoader() == null) {
            AgentBridge.mightLock(locks[at]); // Another time, this is the one that is waited for.
            AgentBridge.together(locks[at], floor);
          }
          if (!locks[at].tryLock()) {
            return at;
          }
        }
      }
      return -1;
    } finally {
      if (taken < locks.length) {
        unlock(locks, first, taken);
      }
    }
  }

  private static void unlock(Lock[] locks, int first, int count) {
    if (count > 0) {
      try {
        locks[(first + count - 1) % locks.length].unlock();
      } finally {
        unlock(locks, first, count - 1);
      }
    }
  }

  private static void enter(Object[] monitors, int next, int floor, Runnable action) {
    if (next == monitors.length) {
      action.run();
      return;
    }
    AgentBridge.together(monitors[next], floor);
    synchronized (monitors[next]) {
      enter(monitors, next + 1, floor, action);
    }
  }

  /** A sorted copy in which no object occurs twice. */
  private static <T> T[] sorted(T[] given) {
    Set<T> distinct = Collections.newSetFromMap(new IdentityHashMap<>(given.length));
    for (T lock : given) {
      distinct.add(Objects.requireNonNull(lock, "one of the locks is null"));
    }
    T[] sorted = distinct.toArray(Arrays.copyOf(given, 0));
    Arrays.sort(sorted, BY_HASH);
    return sorted;
  }

  private static boolean tied(Object[] sorted) {
    for (int i = 1; i < sorted.length; i++) {
      if (BY_HASH.compare(sorted[i - 1], sorted[i]) == 0) {
        return true;
      }
    }
    return false;
  }
}
