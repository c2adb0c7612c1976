package io.github.jlockdep.agent.internal.weave.scan;

import java.util.ArrayList;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Finds, for each {@code monitorexit}, the exception ranges whose handler releases the same
 * monitor. The exit hook must lie outside them: if it could throw into one, the monitor would be
 * released twice, and for that reason the JIT would refuse the method.
 */
final class ExitRanges {
  /** Leaves room for the probes of a coverage tool. */
  private static final int HANDLER_INSTRUCTIONS = 16;

  private final ClassFile file;
  private final int code;
  private final int end;

  ExitRanges(ClassFile file, int code, int end) {
    this.file = file;
    this.code = code;
    this.end = end;
  }

  void plan(MethodPlan plan) {
    plan.rangeEnds = new int[file.readUnsignedShort(end)];
    for (int range = 0; range < plan.rangeEnds.length; range++) {
      int entry = end + 2 + 8 * range;
      int from = file.readUnsignedShort(entry);
      int to = file.readUnsignedShort(entry + 2);
      int released = monitorReleasedAt(code + file.readUnsignedShort(entry + 4));
      plan.rangeEnds[range] = to;
      for (Insertion exit : plan.insertions) {
        if (released >= 0 && exit.local == released && exit.offset >= from && exit.offset < to) {
          exit.ranges = new ArrayList<>(exit.ranges);
          exit.ranges.add(range);
        }
      }
    }
  }

  /** The variable whose monitor the handler releases before it does anything else, or -1. */
  private int monitorReleasedAt(int handler) {
    int loaded = -1;
    int at = handler;
    for (int i = 0; i < HANDLER_INSTRUCTIONS && at < end; i++) {
      int opcode = file.readByte(at);
      if (opcode == Opcodes.MONITOREXIT) {
        return loaded;
      }
      if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.ATHROW) {
        break;
      }
      loaded = Instructions.variable(file, at, Opcodes.ALOAD);
      at += Instructions.length(file, opcode, code, at);
    }
    return -1;
  }
}
