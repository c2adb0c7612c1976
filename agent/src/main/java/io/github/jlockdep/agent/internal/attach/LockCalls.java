package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.primitives.CallRole;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;

/** Knows which calls take or release a lock of {@code java.util.concurrent}, helpers included. */
final class LockCalls {
  private static final Set<String> TAKING = methodsOf("ReentrantLock", CallRole.ACQUIRES);
  private static final Set<String> TAKING_STAMP = methodsOf("StampedLock", CallRole.ACQUIRES);

  /** Those of {@code StampedLock} include the one of {@code Lock}. */
  private static final Set<String> RELEASING =
      methodsOf("StampedLock", CallRole.RELEASES, CallRole.MAY_RELEASE);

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

  private static Set<String> methodsOf(String lock, CallRole... roles) {
    return Objects.requireNonNull(PrimitiveIndex.find(PrimitiveIndex.LOCKS_PACKAGE + lock))
        .namesWith(roles);
  }

  /** Not through the JDK's supertypes: few calls of {@code Runnable.run} release a lock. */
  private static boolean mayReach(Class<?> called, Class<?> helper) {
    return helper.isAssignableFrom(called)
        || (called.isAssignableFrom(helper) && !called.getName().startsWith("java."));
  }
}
