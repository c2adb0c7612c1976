package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.HashSet;
import java.util.Set;

/** The methods that take monitors without hooks: they are excluded, or could not be woven. */
public final class UnwovenMethods {
  private static final int LIMIT = 1 << 16;

  private final SpinLock lock = new SpinLock();
  private final Set<String> names = new HashSet<>();

  public void add(String className, String method) {
    lock.acquire();
    try {
      if (names.size() < LIMIT) {
        names.add(className + "." + method);
      }
    } finally {
      lock.release();
    }
  }

  boolean anyIn(StackTraceElement[] stack) {
    lock.acquire();
    try {
      for (int i = 0; i < stack.length && !names.isEmpty(); i++) {
        if (names.contains(stack[i].getClassName() + "." + stack[i].getMethodName())) {
          return true;
        }
      }
      return names.size() >= LIMIT;
    } finally {
      lock.release();
    }
  }
}
