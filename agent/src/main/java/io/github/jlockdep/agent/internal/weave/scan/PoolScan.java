package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import io.github.jlockdep.core.internal.naming.Members;
import io.github.jlockdep.core.internal.validator.pools.Pool;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Plans the hooks of pools that the JDK does not implement. A class's supertypes are not known yet,
 * so methods are chosen by their signatures, and the hooks ask what the object is.
 */
final class PoolScan {
  private static final String RETURNS_CONNECTION = ")Ljava/sql/Connection;";

  private final ClassScan scan;
  private final ClassFile file;

  private PoolScan(ClassScan scan) {
    this.scan = scan;
    file = scan.file;
  }

  static void plan(ClassScan scan, List<MethodPlan> all) {
    PoolScan pools = new PoolScan(scan);
    pools.planConnections(all);
    if (scan.calls.callsTasks) {
      pools.planWorkerLoops(all);
    }
  }

  /** Whether the method is {@code close} of a class that names {@code Connection} as its own. */
  static boolean closesConnection(ClassFile file, MethodPlan method) {
    return isClose(method) && List.of(file.getInterfaces()).contains("java/sql/Connection");
  }

  private static boolean isClose(MethodPlan method) {
    return method.name.equals("close") && method.descriptor.equals("()V") && !method.isStatic();
  }

  private void planConnections(List<MethodPlan> all) {
    MethodPlan close = null;
    boolean makesStatements = false;
    boolean lends = false;
    for (MethodPlan method : all) {
      if (isClose(method)) {
        close = method;
      } else if (method.name.equals("createStatement")) {
        makesStatements |= method.descriptor.endsWith(")Ljava/sql/Statement;");
      } else if (method.name.equals("getConnection") && lendsConnection(method)) {
        lends = true;
        method.advice.add(0, Advice.LENDS_CONNECTION);
      } else if (method.name.length() > 9
          && method.descriptor.equals("(I)V")
          && setsLimit(method.name)) {
        scan.members.add(Members.POOL_LIMIT);
      }
    }
    if (close != null && (makesStatements || closesConnection(file, close))) {
      close.advice.add(0, Advice.CLOSES_CONNECTION);
    }
    for (String name : Pool.LIMIT_NAMES) {
      if ("I".equals(scan.instanceFields.get(name))) {
        scan.members.add(Pool.instanceKey(name));
      }
    }
    if (lends && canWait()) {
      scan.members.add(Members.POOL_LIMIT);
    }
  }

  private static boolean lendsConnection(MethodPlan method) {
    return !method.isStatic()
        && (method.descriptor.equals("(" + RETURNS_CONNECTION)
            || method.descriptor.equals(
                "(Ljava/lang/String;Ljava/lang/String;" + RETURNS_CONNECTION));
  }

  private static boolean setsLimit(String method) {
    if (method.startsWith("set")) {
      for (String name : Pool.LIMIT_NAMES) {
        if (method.length() == name.length() + 3
            && method.regionMatches(true, 3, name, 0, name.length())) {
          return true;
        }
      }
    }
    return false;
  }

  /** A semaphore's plain {@code acquire} is left to the rule for semaphores. */
  private boolean canWait() {
    for (int constant = 1; constant < file.getItemCount(); constant++) {
      if (file.isMethod(constant)) {
        String name = file.memberName(constant);
        String owner = file.memberOwner(constant);
        boolean timed = file.memberDescriptor(constant).contains("TimeUnit;");
        if (file.isWait(constant)
            || (owner.endsWith("/locks/Condition") && name.startsWith("await"))
            || (owner.startsWith("java/util/concurrent/")
                && (name.startsWith("take")
                    || (timed && (name.startsWith("poll") || name.equals("tryAcquire")))))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Hooks the calls in loops that run a task, themselves or through a method of this class. */
  private void planWorkerLoops(List<MethodPlan> all) {
    List<MethodPlan> runners = new ArrayList<>();
    for (MethodPlan method : all) {
      if (!taskCalls(method, List.of(), false).isEmpty()) {
        runners.add(method);
      }
    }
    for (MethodPlan method : runners.isEmpty() ? runners : all) {
      for (int at : taskCalls(method, runners, true)) {
        method.insert(new Insertion(at - method.code, Insertion.Kind.WORKER_TASK));
      }
    }
  }

  private List<Integer> taskCalls(MethodPlan method, List<MethodPlan> runners, boolean inLoop) {
    List<Integer> calls = new ArrayList<>(0);
    List<Integer> looped = new ArrayList<>(0);
    String taken = null;
    boolean afterTake = false;
    int end = method.code + method.codeLength;
    for (int at = method.code; at < end; ) {
      int opcode = file.readByte(at);
      boolean invokes = opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE;
      if (invokes) {
        int callee = file.readUnsignedShort(at + 1);
        boolean onTaken =
            opcode == Opcodes.INVOKEINTERFACE
                && file.memberOwner(callee).equals(taken)
                && !JdkTypes.inJdk(file.memberOwner(callee))
                && file.memberDescriptor(callee).equals("()V");
        if (onTaken || runsTask(file, callee) || isOneOf(callee, runners)) {
          calls.add(at);
        }
      } else if (opcode == Opcodes.CHECKCAST && afterTake) {
        taken = file.className(file.readUnsignedShort(at + 1));
      } else if (jumpsBack(opcode, at)) {
        for (int call : calls) {
          if (call >= at + file.readShort(at + 1) && !looped.contains(call)) {
            looped.add(call);
          }
        }
      }
      afterTake = invokes && takesFromQueue(file, file.readUnsignedShort(at + 1));
      at += Instructions.length(file, opcode, method.code, at);
    }
    return inLoop ? looped : calls;
  }

  private boolean jumpsBack(int opcode, int at) {
    boolean jumps =
        (opcode >= Opcodes.IFEQ && opcode <= Opcodes.GOTO)
            || opcode == Opcodes.IFNULL
            || opcode == Opcodes.IFNONNULL;
    return jumps && file.readShort(at + 1) < 0;
  }

  private boolean isOneOf(int callee, List<MethodPlan> methods) {
    for (MethodPlan method : methods) {
      if (file.memberName(callee).equals(method.name)
          && file.memberOwner(callee).equals(file.name)
          && file.memberDescriptor(callee).equals(method.descriptor)
          && !method.name.equals("<init>")) {
        return true;
      }
    }
    return false;
  }

  static boolean runsTask(ClassFile file, int callee) {
    return switch (file.memberName(callee)) {
      case "run" -> file.memberDescriptor(callee).equals("()V");
      case "call" -> file.memberOwner(callee).equals("java/util/concurrent/Callable");
      default -> false;
    };
  }

  /** What comes out of a blocking queue may be a task of an interface of the library's own. */
  static boolean takesFromQueue(ClassFile file, int callee) {
    String name = file.memberName(callee);
    return (name.equals("take") || name.equals("poll"))
        && file.memberOwner(callee).startsWith("java/util/concurrent/");
  }
}
