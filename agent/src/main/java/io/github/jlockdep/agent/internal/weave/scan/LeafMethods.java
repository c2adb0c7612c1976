package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.Advice;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Finds the synchronized methods under which nothing can lock or wait, such as a getter. Their
 * monitor matters only as the end of an edge, so one hook at the start does for both of the usual
 * two.
 */
public final class LeafMethods {
  private static final String BUFFER = "java/lang/StringBuffer";

  private LeafMethods() {}

  public static void simplify(ClassScan scan) {
    for (MethodPlan method : scan.methods) {
      int monitor = indexOfMonitor(method);
      if (monitor < 0 || !method.insertions.isEmpty()) {
        continue;
      }
      if (scan.file.name.equals(BUFFER) && takesOnlyText(method.descriptor)) {
        method.advice.set(monitor, Advice.BUFFER_LEAF);
      } else if (runsStraightThrough(scan.file, method)) {
        method.advice.set(monitor, Advice.LEAF);
      }
    }
  }

  /** By identity: a record's own {@code equals} would have to be linked at start-up. */
  private static int indexOfMonitor(MethodPlan method) {
    int at = method.advice.size() - 1;
    while (at >= 0 && method.advice.get(at) != Advice.INSTANCE_MONITOR) {
      at--;
    }
    return at;
  }

  /** A buffer calls out only to what it is given, and a string or an array has no code to call. */
  private static boolean takesOnlyText(String descriptor) {
    return descriptor
            .substring(0, descriptor.indexOf(')'))
            .replace("Ljava/lang/String;", "")
            .indexOf('L')
        < 0;
  }

  /** No call, no loop, and no name of another class, which could run a loader or an initializer. */
  private static boolean runsStraightThrough(ClassFile file, MethodPlan method) {
    int end = method.code + method.codeLength;
    for (int at = method.code; at < end; ) {
      int opcode = file.readByte(at);
      if (!isHarmless(file, opcode, at)) {
        return false;
      }
      at += Instructions.length(file, opcode, method.code, at);
    }
    return file.readUnsignedShort(end) == 0; // A handler names the class that it catches.
  }

  private static boolean isHarmless(ClassFile file, int opcode, int at) {
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
      return file.memberOwner(file.readUnsignedShort(at + 1)).equals(file.name);
    }
    if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.GOTO)
        || opcode == Opcodes.IFNULL
        || opcode == Opcodes.IFNONNULL) {
      return file.readShort(at + 1) > 0;
    }
    boolean loadsConstant = opcode >= Opcodes.LDC && opcode < Opcodes.ILOAD;
    boolean computes = opcode < Opcodes.IFEQ && !loadsConstant;
    return computes
        || opcode == Opcodes.ARRAYLENGTH
        || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN);
  }
}
