package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Plans the hooks for class initialization. A hook at every use of every class would cost too much,
 * so uses are seen where they matter most: in methods that take locks, in an initializer and the
 * static methods that it calls, and inside a class whose initializer itself takes a lock.
 */
final class InitializerScan {
  private final ClassScan scan;
  private final ClassFile file;
  private final List<MethodPlan> all;

  private InitializerScan(ClassScan scan, List<MethodPlan> all) {
    this.scan = scan;
    this.all = all;
    file = scan.file;
  }

  /** Adds to the plans of all methods of the class. */
  static void plan(ClassScan scan, List<MethodPlan> all) {
    // An older class file cannot name a class as a constant.
    if (!scan.file.inJdk && scan.file.readUnsignedShort(6) >= Opcodes.V1_5) {
      new InitializerScan(scan, all).run();
    }
  }

  private void run() {
    Set<MethodPlan> helpers = new HashSet<>();
    boolean initializerLocks = false;
    for (MethodPlan method : all) {
      if (method.name.equals("<clinit>") && (file.getAccess() & Opcodes.ACC_SYNTHETIC) == 0) {
        boolean reachesOut = planUses(method, helpers);
        initializerLocks = method.takesLocks();
        for (MethodPlan helper : helpers) {
          initializerLocks |= helper.takesLocks();
          reachesOut |= planUses(helper, null);
        }
        if (reachesOut || initializerLocks) {
          method.advice.add(Advice.INITIALIZER);
        }
      }
    }
    for (MethodPlan method : all) {
      if (method.name.equals("<clinit>")) {
        continue;
      }
      if (method.takesLocks() && !helpers.contains(method)) {
        planUses(method, null);
      }
      boolean entrance = (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == 0;
      if (initializerLocks && entrance && (method.isStatic() || method.name.equals("<init>"))) {
        method.advice.add(0, Advice.CLASS_USE);
      }
    }
  }

  /**
   * Plans a hook at the first use of each other class after each acquisition, and tells whether the
   * method can reach code that locks.
   *
   * @param helpers gets the methods of this class that the method calls, unless it is null
   */
  private boolean planUses(MethodPlan method, @Nullable Set<MethodPlan> helpers) {
    Set<String> used = new HashSet<>();
    boolean reachesOut = false;
    int end = method.code + method.codeLength;
    for (int at = method.code; at < end; ) {
      int opcode = file.readByte(at);
      boolean calls = opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE;
      int constant =
          opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.NEW ? file.readUnsignedShort(at + 1) : 0;
      if (opcode == Opcodes.MONITORENTER
          || (calls && (scan.calls.of(constant) & Calls.ACQUIRES) != 0)) {
        used.clear();
      }
      String owner = null;
      if (opcode == Opcodes.NEW) {
        owner = file.className(constant);
      } else if (opcode == Opcodes.GETSTATIC
          || opcode == Opcodes.PUTSTATIC
          || opcode == Opcodes.INVOKESTATIC) {
        owner = file.memberOwner(constant);
      }
      if (owner != null && !owner.equals(file.name) && !JdkTypes.inJdk(owner) && used.add(owner)) {
        Insertion use = new Insertion(at - method.code, Insertion.Kind.USE);
        use.constant = constant;
        method.insert(use);
        reachesOut = true;
      }
      if (calls) {
        reachesOut |= mayLock(opcode, constant, helpers);
      }
      at += Instructions.length(file, opcode, method.code, at);
    }
    return reachesOut;
  }

  /** The JDK's static methods and constructors rarely lead to a lock of the application's. */
  private boolean mayLock(int opcode, int callee, @Nullable Set<MethodPlan> helpers) {
    if (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE) {
      return true;
    }
    if (helpers == null || !file.memberOwner(callee).equals(file.name)) {
      return (scan.calls.of(callee) & Calls.APPLICATION) != 0
          || file.memberName(callee).equals("forName");
    }
    for (MethodPlan method : all) {
      if (method.name.equals(file.memberName(callee))
          && method.descriptor.equals(file.memberDescriptor(callee))) {
        helpers.add(method);
      }
    }
    return false;
  }
}
