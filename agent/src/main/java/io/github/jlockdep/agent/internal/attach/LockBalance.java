package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.attach.unseen.OldCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Counts the locks that one method holds at each of its calls, in one pass that follows forward
 * jumps. Where paths disagree the higher count wins: too high a count only puts off a thread's
 * checks, while too low a one could hide a gate.
 */
final class LockBalance extends MethodVisitor {
  private record Call(int line, int held, int released) {}

  private final Class<?> owner;
  private final String name;
  private final String descriptor;
  private final LockCalls lockCalls;
  private final OldCode code;
  private final List<LockCalls.Helper> helpers;
  private final Map<Label, Integer> heldOnArrival = new HashMap<>();
  private final Map<Label, List<Label>> handlersByStart = new HashMap<>();
  private final List<Call> calls = new ArrayList<>();
  private int line;
  private int held;
  private int heldAtReturn;
  private int released;
  private boolean takes;
  private boolean reachable = true;

  /** Whether the top of the stack says if the last call got its lock. */
  private boolean justTried;

  /** Adds the method to the helpers if it turns out to be one. */
  LockBalance(
      Class<?> owner,
      String name,
      String descriptor,
      LockCalls lockCalls,
      OldCode code,
      List<LockCalls.Helper> helpers) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.lockCalls = lockCalls;
    this.code = code;
    this.helpers = helpers;
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
    handlersByStart.computeIfAbsent(start, label -> new ArrayList<>()).add(handler);
  }

  @Override
  public void visitLineNumber(int now, Label start) {
    line = now;
  }

  @Override
  public void visitLabel(Label label) {
    Integer arriving = heldOnArrival.get(label);
    if (arriving != null) {
      held = reachable ? Math.max(held, arriving) : arriving;
    }
    reachable = true;
    handlersByStart.getOrDefault(label, List.of()).forEach(handler -> goTo(handler, held));
  }

  @Override
  public void visitMethodInsn(
      int opcode, String holder, String called, String type, boolean isInterface) {
    int change = lockCalls.changeBy(holder, called, type);
    int after = Math.max(0, held + change);
    released += Math.max(0, -change);
    calls.add(new Call(line, Math.min(held, after), released));
    held = after;
    takes |= change > 0;
    justTried = change > 0 && type.endsWith("Z");
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    justTried = false;
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    goTo(target, justTried && opcode == Opcodes.IFEQ ? held - 1 : held);
    held -= justTried && opcode == Opcodes.IFNE ? 1 : 0;
    justTried = false;
    reachable = opcode != Opcodes.GOTO;
  }

  @Override
  public void visitTableSwitchInsn(int least, int greatest, Label other, Label... cases) {
    branch(other, cases);
  }

  @Override
  public void visitLookupSwitchInsn(Label other, int[] keys, Label[] cases) {
    branch(other, cases);
  }

  @Override
  public void visitInsn(int opcode) {
    justTried = false;
    if (opcode == Opcodes.MONITORENTER) {
      code.addBlock(owner.getName(), name);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      heldAtReturn = Math.max(heldAtReturn, held);
      reachable = false;
    } else if (opcode == Opcodes.ATHROW) {
      reachable = false;
    }
  }

  @Override
  public void visitEnd() {
    for (Call call : calls) {
      // A method that only releases was called with the lock, wherever that was taken.
      int count = takes ? call.held() : Math.min(1, released - call.released());
      if (count > 0) {
        code.addLocks(owner.getName(), name, call.line(), count);
      }
    }
    if (takes && released == 0 && heldAtReturn > 0) {
      helpers.add(new LockCalls.Helper(owner, name, descriptor, heldAtReturn));
    } else if (!takes && released > 0) {
      helpers.add(new LockCalls.Helper(owner, name, descriptor, -released));
    }
  }

  private void branch(Label other, Label[] cases) {
    goTo(other, held);
    Arrays.stream(cases).forEach(target -> goTo(target, held));
    reachable = false;
  }

  private void goTo(Label target, int holding) {
    heldOnArrival.merge(target, holding, Math::max);
  }
}
