package io.github.jlockdep.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;

/** What goes into one method. */
final class MethodPlan {
  final int index;
  final String name;
  final String descriptor;
  final int access;

  /** In the order of their offsets. */
  final List<Insertion> insertions = new ArrayList<>(0);

  /** Outermost first. */
  final List<Advice> advice = new ArrayList<>(0);

  /** Where the code begins in the class file. */
  int code;

  int codeLength;
  int maxLocals;

  /** Where each exception range ends. Only filled for a method with monitors. */
  int[] rangeEnds = {};

  boolean takesMonitors;

  /** Whether it calls a lock of {@code java.util.concurrent}. */
  boolean acquires;

  MethodPlan(int index, String name, String descriptor, int access) {
    this.index = index;
    this.name = name;
    this.descriptor = descriptor;
    this.access = access;
  }

  boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  boolean isEmpty() {
    return insertions.isEmpty() && advice.isEmpty();
  }

  boolean takesLocks() {
    return takesMonitors || acquires;
  }

  void insert(Insertion insertion) {
    int at = insertions.size();
    while (at > 0 && insertions.get(at - 1).offset >= insertion.offset) {
      at--;
    }
    insertions.add(at, insertion);
  }

  boolean has(Insertion.What what) {
    for (Insertion insertion : insertions) {
      if (insertion.what == what) {
        return true;
      }
    }
    return false;
  }

  void drop(Insertion.What what) {
    for (int i = insertions.size() - 1; i >= 0; i--) {
      if (insertions.get(i).what == what) {
        insertions.remove(i);
      }
    }
  }

  /** Drops the hooks that only improve names, and tells whether there were any. */
  boolean dropInessential() {
    int before = insertions.size() + advice.size();
    for (int i = advice.size() - 1; i >= 0; i--) {
      if (advice.get(i) == WaitAdvice.INITIALIZER || advice.get(i) == WaitAdvice.USED) {
        advice.remove(i);
      }
    }
    for (Insertion.What what : Insertion.What.values()) {
      if (!what.essential) {
        drop(what);
      }
    }
    return insertions.size() + advice.size() < before;
  }
}
