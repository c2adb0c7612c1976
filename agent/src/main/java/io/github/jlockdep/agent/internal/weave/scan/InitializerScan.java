package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import io.github.jlockdep.core.internal.naming.Members;
import io.github.jlockdep.core.internal.naming.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Plans the hooks for class initialization. A hook at every use of every class would cost too much,
 * so uses are seen where they matter most: in methods that take locks, in an initializer and the
 * static methods that it calls, and inside a class whose initializer itself takes a lock.
 *
 * <p>Any other method can run under an initializer too. It gets hooks that retire after a while: in
 * own code at all its uses, and in a library at those of the classes that are being initialized
 * while it is loaded.
 */
final class InitializerScan {
  /** Hooks must not make a method too long for the JIT. */
  private static final int LONGEST_WITH_BUDGETED_USES = 4_000;

  /** Members that the code names through one class may be declared by several. */
  private static final int USES_PER_CLASS_IN_INITIALIZER = 3;

  private final ClassScan scan;
  private final ClassFile file;
  private final List<MethodPlan> all;

  private final boolean own;
  private final List<String> initializing;

  private InitializerScan(
      ClassScan scan, List<MethodPlan> all, boolean own, List<String> initializing) {
    this.own = own;
    this.initializing = initializing;
    this.scan = scan;
    this.all = all;
    file = scan.file;
  }

  /** Adds to the plans of all methods of the class. */
  static void plan(ClassScan scan, List<MethodPlan> all, boolean own, List<String> initializing) {
    // An older class file cannot name a class as a constant.
    if (!scan.file.inJdk && scan.file.readUnsignedShort(6) >= Opcodes.V1_5) {
      new InitializerScan(scan, all, own, initializing).run();
    }
  }

  private void run() {
    Set<MethodPlan> helpers = new HashSet<>();
    boolean initializerLocks = false;
    for (MethodPlan method : all) {
      if (method.name.equals("<clinit>") && (file.getAccess() & Opcodes.ACC_SYNTHETIC) == 0) {
        boolean reachesOut = planUses(method, helpers, USES_PER_CLASS_IN_INITIALIZER, 0);
        initializerLocks = method.takesLocks();
        for (MethodPlan helper : helpers) {
          initializerLocks |= helper.takesLocks();
          reachesOut |= planUses(helper, null, 1, 0);
        }
        if (reachesOut || initializerLocks) {
          method.advice.add(Advice.INITIALIZER);
        }
      }
    }
    boolean deep = own || scan.usesAnyOf(initializing);
    for (MethodPlan method : all) {
      if (method.name.equals("<clinit>")) {
        continue;
      }
      if (method.takesLocks() && !helpers.contains(method)) {
        planUses(method, null, 1, 0);
      } else if (deep
          && !helpers.contains(method)
          && method.codeLength <= LONGEST_WITH_BUDGETED_USES) {
        planUses(method, null, 1, Site.BUDGETED);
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
   * @param flags those of each hook's site
   */
  private boolean planUses(
      MethodPlan method, @Nullable Set<MethodPlan> helpers, int perClass, int flags) {
    Map<String, Integer> used = new HashMap<>();
    boolean everyClass = own || flags != Site.BUDGETED;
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
      if (owner != null
          && (everyClass || initializing.contains(owner))
          && !JdkTypes.inJdk(owner)
          && used.getOrDefault(owner, 0) < perClass
          && (!owner.equals(file.name) || mayBeOfInterface(opcode, constant))) {
        used.put(owner, used.getOrDefault(owner, 0) + 1);
        method.insert(use(at - method.code, opcode, constant, flags));
        reachesOut = true;
      } else if (calls
          && everyClass
          && scan.calls.reflects
          && Reflection.mayUseClass(file, constant)) {
        Insertion reflection = new Insertion(at - method.code, Insertion.Kind.REFLECTION);
        reflection.constant = constant;
        method.insert(reflection);
        reachesOut = true;
      } else if (own
          && (opcode == Opcodes.GOTO || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN))) {
        used.clear(); // What follows is another branch.
      }
      if (calls) {
        reachesOut |= mayLock(opcode, constant, helpers);
      }
      at += Instructions.length(file, opcode, method.code, at);
    }
    return reachesOut;
  }

  private Insertion use(int offset, int opcode, int constant, int flags) {
    Insertion use = new Insertion(offset, Insertion.Kind.USE);
    use.constant = constant;
    use.flags = flags;
    if (opcode != Opcodes.NEW) {
      use.member = Members.key(file.memberName(constant), file.memberDescriptor(constant));
      use.flags |= opcode == Opcodes.INVOKESTATIC ? 0 : Site.USES_FIELD;
    }
    return use;
  }

  /** A class names an interface's field as if it were its own, yet need not initialize that. */
  private boolean mayBeOfInterface(int opcode, int field) {
    return opcode == Opcodes.GETSTATIC
        && file.readUnsignedShort(file.header + 6) > 0
        && !scan.members.has(Members.key(file.memberName(field), file.memberDescriptor(field)));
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
