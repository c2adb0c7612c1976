package io.github.jlockdep.agent.internal.contention;

import io.github.jlockdep.agent.internal.primitives.Hook;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** Follows each lock hook of a method with one for the statistics, and adds one for each win. */
final class StatsWeaver extends MethodVisitor {
  static final String HOOKS = Hook.Owners.LOCKS;
  private static final String STATS = "java/lang/JLockdepStats";

  /** For the start of each exception range: where it starts now, which may be before a hook. */
  private final Map<Label, Label> earlierStarts = new HashMap<>();

  private int enteredAt = -1;
  private boolean returnsWithLock;
  private boolean callsWait;

  StatsWeaver(MethodVisitor writer) {
    super(Opcodes.ASM9, writer);
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
    earlierStarts.putIfAbsent(start, new Label());
    super.visitTryCatchBlock(earlierStarts.get(start), end, handler, type);
  }

  /**
   * The hook after a {@code monitorenter} must lie in the range that releases the monitor, or the
   * JIT refuses the method; and before the block's own label, which a loop may jump back to.
   */
  @Override
  public void visitLabel(Label label) {
    Label earlier = earlierStarts.get(label);
    if (earlier != null) {
      super.visitLabel(earlier);
      if (earlier.getOffset() == enteredAt) {
        hook(Timings.WON);
      }
    }
    super.visitLabel(label);
  }

  @Override
  public void visitInsn(int opcode) {
    if (returnsWithLock && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      hook(Timings.WON);
    }
    super.visitInsn(opcode);
    if (opcode == Opcodes.MONITORENTER) {
      Label here = new Label();
      super.visitLabel(here);
      enteredAt = here.getOffset();
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (owner.equals(HOOKS) && name.startsWith("enter")) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, STATS, "resolve", "()V", false);
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (owner.equals(HOOKS)) {
      returnsWithLock |= name.equals("locking");
      callsWait |= name.equals("waiting");
      switch (name) {
        case "enter", "enterBin", "locking" -> hook(Timings.ASKS);
        case "entered", "converted" -> hook(Timings.TOOK);
        case "exit", "unlocked", "unlockedIf", "tried" -> hook(Timings.RELEASED);
        case "waiting", "awaiting" -> hook(Timings.SLEEPS);
        case "awoke" -> hook(Timings.WOKE);
        default -> {}
      }
    } else if (callsWait && name.equals("wait")) {
      callsWait = false;
      hook(Timings.WOKE);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + 1, maxLocals);
  }

  private void hook(int event) {
    super.visitInsn(Opcodes.ICONST_0 + event);
    super.visitMethodInsn(Opcodes.INVOKESTATIC, STATS, "after", "(I)V", false);
  }
}
