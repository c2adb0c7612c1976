package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;

/** What goes into one method. */
public final class MethodPlan {
  public final int index;
  public final String name;
  public final String descriptor;
  final int access;

  /** In the order of their offsets. */
  public final List<Insertion> insertions = new ArrayList<>(0);

  /** Outermost first. */
  public final List<Advice> advice = new ArrayList<>(0);

  /** The part of the advice that the table of primitives asks for. */
  List<Advice> primitiveAdvice = List.of();

  /** Where the code begins in the class file. */
  int code;

  public int codeLength;
  public int maxLocals;

  /** Where each exception range ends. Only filled for a method with monitors. */
  public int[] rangeEnds = {};

  public boolean takesMonitors;

  /** Whether it calls a lock of {@code java.util.concurrent}. */
  boolean acquires;

  MethodPlan(int index, String name, String descriptor, int access) {
    this.index = index;
    this.name = name;
    this.descriptor = descriptor;
    this.access = access;
  }

  public boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  public boolean isEmpty() {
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

  public boolean has(Insertion.Kind kind) {
    for (Insertion insertion : insertions) {
      if (insertion.kind == kind) {
        return true;
      }
    }
    return false;
  }

  void drop(Insertion.Kind kind) {
    for (int i = insertions.size() - 1; i >= 0; i--) {
      if (insertions.get(i).kind == kind) {
        insertions.remove(i);
      }
    }
  }

  /** Keeps only what sees the JDK's primitives at work, which all other code relies on. */
  public void keepOnlyPrimitiveHooks() {
    advice.clear();
    advice.addAll(primitiveAdvice);
    for (Insertion.Kind kind : Insertion.Kind.values()) {
      if (kind != Insertion.Kind.TASK) {
        drop(kind);
      }
    }
  }

  /** Drops the hooks that only improve names, and tells whether there were any. */
  public boolean dropInessential() {
    int before = insertions.size() + advice.size();
    for (int i = advice.size() - 1; i >= 0; i--) {
      if (advice.get(i) == Advice.INITIALIZER || advice.get(i) == Advice.CLASS_USE) {
        advice.remove(i);
      }
    }
    for (Insertion.Kind kind : Insertion.Kind.values()) {
      if (!kind.essential) {
        drop(kind);
      }
    }
    return insertions.size() + advice.size() < before;
  }
}
