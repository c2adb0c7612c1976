package io.github.jlockdep.agent.internal.attach;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;

/** Knows which calls take or release a lock of {@code java.util.concurrent}, helpers included. */
final class LockCalls {
  private static final Set<String> TAKING = Set.of("lock", "lockInterruptibly", "tryLock");
  private static final Set<String> TAKING_STAMP =
      Set.of(
          "readLock",
          "readLockInterruptibly",
          "tryReadLock",
          "writeLock",
          "writeLockInterruptibly",
          "tryWriteLock");
  private static final Set<String> RELEASING =
      Set.of("unlock", "unlockRead", "unlockWrite", "tryUnlockRead", "tryUnlockWrite");

  /** A method that returns with more locks than it was called with, or with fewer. */
  record Helper(Class<?> owner, String name, String descriptor, int change) {}

  private final Map<String, List<Class<?>>> classesByName = new HashMap<>();
  private final Map<String, List<Helper>> helpersByName = new HashMap<>();

  static boolean isLockMethod(String name) {
    return TAKING.contains(name) || TAKING_STAMP.contains(name) || RELEASING.contains(name);
  }

  void add(Class<?> type) {
    classesByName
        .computeIfAbsent(type.getName().replace('.', '/'), name -> new ArrayList<>(1))
        .add(type);
  }

  void add(Helper helper) {
    helpersByName.computeIfAbsent(helper.name(), name -> new ArrayList<>(1)).add(helper);
  }

  /** By how much the call changes the number of locks that the thread holds. */
  int changeBy(String owner, String name, String descriptor) {
    for (Class<?> type : classesByName.getOrDefault(owner, List.of())) {
      boolean stamped = StampedLock.class.isAssignableFrom(type);
      if (stamped || Lock.class.isAssignableFrom(type)) {
        if ((stamped ? TAKING_STAMP : TAKING).contains(name)) {
          return 1;
        }
        if (RELEASING.contains(name)) {
          return -1;
        }
      }
      for (Helper helper : helpersByName.getOrDefault(name, List.of())) {
        if (helper.descriptor().equals(descriptor) && mayReach(type, helper.owner())) {
          return helper.change();
        }
      }
    }
    return 0;
  }

  /** Not through the JDK's supertypes: few calls of {@code Runnable.run} release a lock. */
  private static boolean mayReach(Class<?> called, Class<?> helper) {
    return helper.isAssignableFrom(called)
        || (called.isAssignableFrom(helper) && !called.getName().startsWith("java."));
  }
}
