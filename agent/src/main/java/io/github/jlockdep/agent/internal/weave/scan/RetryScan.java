package io.github.jlockdep.agent.internal.weave.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Tells whether a timed wait never gives up: once it has failed, every path leads back to it, or to
 * an untimed wait on the same object. A path that returns, throws, or calls what might release a
 * lock counts as giving up.
 */
final class RetryScan {
  /** In the descriptor of a method with a time limit. */
  private static final String LIMIT = "JLjava/util/concurrent/TimeUnit;)";

  private static final int MOST_STEPS = 400;
  private static final int HELPER_DEPTH = 2;

  /** The untimed methods that a try can fall back to. */
  private static final Set<String> UNTIMED =
      Set.of(
          "lock",
          "lockInterruptibly",
          "writeLock",
          "readLock",
          "acquire",
          "acquireUninterruptibly",
          "await",
          "put",
          "take");

  /** What a waiter calls in order to complain, to count or to pause. */
  private static final List<String> HARMLESS_OWNERS =
      List.of(
          "java/lang/String",
          "java/lang/System",
          "java/lang/Thread",
          "java/lang/Math",
          "java/lang/Long",
          "java/lang/Integer",
          "java/io/Print",
          "java/time/",
          "java/util/logging/",
          "java/util/concurrent/atomic/",
          "java/util/concurrent/TimeUnit",
          "java/util/concurrent/locks/LockSupport");

  private static final Set<String> LOGGING =
      Set.of("log", "trace", "debug", "info", "warn", "warning", "error", "toString");

  private final ClassScan owner;
  private final ClassFile file;
  private final int code;
  private final int call;
  private final BitSet visited = new BitSet();
  private int steps;
  private boolean waitsAgain;

  /** The variable that keeps the result of the failed wait, or -1. */
  private int failedVariable = -1;

  private RetryScan(ClassScan owner, int code, int call) {
    this.owner = owner;
    this.code = code;
    this.call = call;
    file = owner.file;
  }

  /** Whether such a method takes a time limit, and can fail with false, null or a stamp of 0. */
  static boolean canFail(String descriptor) {
    int limit = descriptor.indexOf(LIMIT);
    return limit >= 0 && "ZJL".indexOf(descriptor.charAt(limit + LIMIT.length())) >= 0;
  }

  /** For the call at {@code at}, in the code that begins at {@code code}. */
  static boolean neverGivesUp(ClassScan owner, int code, int at) {
    RetryScan scan = new RetryScan(owner, code, at);
    int failed = scan.afterFailure();
    return failed >= 0 && scan.onlyWaitsAgain(failed) && scan.waitsAgain;
  }

  /** Follows a result of false, null or 0 to the branch that tests it. -1 if there is none. */
  private int afterFailure() {
    int copies = 1;
    int variable = -1;
    for (int at = next(call); steps++ < MOST_STEPS; ) {
      int opcode = file.readByte(at);
      int stored = variableOf(at, Opcodes.ISTORE);
      if (copies > 0 && (opcode == Opcodes.IFEQ || opcode == Opcodes.IFNULL)) {
        return target(at);
      } else if (copies > 0 && (opcode == Opcodes.IFNE || opcode == Opcodes.IFNONNULL)) {
        return next(at);
      } else if (copies > 0 && stored >= 0) {
        variable = stored;
        copies--;
      } else if (opcode == Opcodes.DUP || opcode == Opcodes.DUP2) {
        copies += copies > 0 ? 1 : 0;
      } else if (variable >= 0 && variableOf(at, Opcodes.ILOAD) == variable) {
        copies++;
      } else if (opcode != Opcodes.GOTO
          && opcode != Opcodes.CHECKCAST
          && opcode != Opcodes.LCONST_0
          && opcode != Opcodes.LCMP) {
        return -1;
      }
      failedVariable = variable;
      at = opcode == Opcodes.GOTO ? target(at) : next(at);
    }
    return -1;
  }

  private boolean onlyWaitsAgain(int from) {
    int previous = -1;
    int beforeThat = -1;
    for (int at = from; !visited.get(at - code); ) {
      visited.set(at - code);
      int opcode = file.readByte(at);
      if (at == call || (isCall(opcode) && fallsBack(at, previous, beforeThat))) {
        waitsAgain = true;
        return true;
      }
      if (steps++ > MOST_STEPS || isReturn(opcode) || mayGiveUp(at, HELPER_DEPTH)) {
        return false;
      }
      failedVariable = variableOf(at, Opcodes.ISTORE) == failedVariable ? -1 : failedVariable;
      boolean testsResult =
          failedVariable >= 0
              && previous >= 0
              && variableOf(previous, Opcodes.ILOAD) == failedVariable;
      boolean jumps =
          opcode == Opcodes.GOTO
              || (testsResult && (opcode == Opcodes.IFEQ || opcode == Opcodes.IFNULL));
      boolean stays = testsResult && (opcode == Opcodes.IFNE || opcode == Opcodes.IFNONNULL);
      if (isBranch(opcode) && !jumps && !stays && !onlyWaitsAgain(target(at))) {
        return false;
      }
      beforeThat = previous;
      previous = at;
      at = jumps ? target(at) : next(at);
    }
    return true;
  }

  /** Whether the call is an untimed wait on something that the timed one's statement loads. */
  private boolean fallsBack(int at, int previous, int beforeThat) {
    int method = file.readUnsignedShort(at + 1);
    String descriptor = file.memberDescriptor(method);
    int receiver = descriptor.startsWith("()") ? previous : beforeThat;
    if (receiver < 0
        || !UNTIMED.contains(file.memberName(method))
        || descriptor.contains(LIMIT)
        || !file.memberOwner(method).equals(file.memberOwner(file.readUnsignedShort(call + 1)))) {
      return false;
    }
    int length = next(receiver) - receiver;
    byte[] bytes = file.bytes();
    boolean loaded = false;
    for (int load = code; load < call; load = next(load)) {
      loaded |= Arrays.equals(bytes, load, next(load), bytes, receiver, receiver + length);
      loaded &= !endsStatement(load);
    }
    return loaded;
  }

  private boolean endsStatement(int at) {
    int opcode = file.readByte(at);
    return isCall(opcode)
        ? file.memberDescriptor(file.readUnsignedShort(at + 1)).endsWith("V")
        : isBranch(opcode) || opcode == Opcodes.POP || variableOf(at, Opcodes.ISTORE) >= 0;
  }

  private boolean mayGiveUp(int at, int helperDepth) {
    int opcode = file.readByte(at);
    if (!isCall(opcode)) {
      return opcode == Opcodes.ATHROW
          || opcode == Opcodes.MONITOREXIT
          || (opcode >= Opcodes.JSR && opcode <= Opcodes.LOOKUPSWITCH)
          || opcode >= Instructions.GOTO_W;
    }
    int method = file.readUnsignedShort(at + 1);
    String type = file.memberOwner(method);
    String name = file.memberName(method);
    if (type.equals(file.name) && helperDepth > 0) {
      return helperMayGiveUp(name, file.memberDescriptor(method), helperDepth - 1);
    }
    for (String harmless : HARMLESS_OWNERS) {
      if (type.startsWith(harmless)) {
        return name.equals("exit") || name.equals("interrupt");
      }
    }
    boolean view = (owner.calls.of(method) & Calls.VIEW) != 0;
    boolean exception = name.equals("<init>") && type.endsWith("Exception");
    boolean logs = LOGGING.contains(name) || (name.startsWith("is") && name.endsWith("Enabled"));
    return !view && !exception && !logs;
  }

  private boolean helperMayGiveUp(String name, String descriptor, int helperDepth) {
    int attribute = owner.codeAttributeOf(name, descriptor);
    int start = attribute + 8;
    int end = attribute < 0 ? start : start + file.readInt(attribute + 4);
    for (int at = start; at < end; at += Instructions.length(file, file.readByte(at), start, at)) {
      if (steps++ > MOST_STEPS || mayGiveUp(at, helperDepth)) {
        return true;
      }
    }
    return attribute < 0;
  }

  /** The variable of a load or a store of any type, as {@code general} says; else -1. */
  private int variableOf(int at, int general) {
    int opcode = file.readByte(at);
    int types = Opcodes.ALOAD - Opcodes.ILOAD + 1;
    if (opcode >= general && opcode < general + types) {
      return file.readByte(at + 1);
    }
    int shortForm = opcode - (general + types); // Four for each type follow the long forms.
    return shortForm >= 0 && shortForm < 4 * types ? shortForm % 4 : -1;
  }

  private int next(int at) {
    return at + Instructions.length(file, file.readByte(at), code, at);
  }

  private int target(int at) {
    return at + file.readShort(at + 1);
  }

  private static boolean isCall(int opcode) {
    return opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE;
  }

  private static boolean isReturn(int opcode) {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  private static boolean isBranch(int opcode) {
    return (opcode >= Opcodes.IFEQ && opcode < Opcodes.GOTO)
        || opcode == Opcodes.IFNULL
        || opcode == Opcodes.IFNONNULL;
  }
}
