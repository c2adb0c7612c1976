package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.core.internal.jit.DontInline;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Passes everything on. ASM's method that reads code is huge already; if the JIT could inline the
 * visitors into it, compiling it would take longer than weaving most programs does.
 */
abstract class InliningBarrier extends MethodVisitor {
  InliningBarrier(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @DontInline
  @Override
  public void visitVarInsn(int opcode, int variable) {
    super.visitVarInsn(opcode, variable);
  }

  @DontInline
  @Override
  public void visitIntInsn(int opcode, int operand) {
    super.visitIntInsn(opcode, operand);
  }

  @DontInline
  @Override
  public void visitLdcInsn(Object value) {
    super.visitLdcInsn(value);
  }

  @DontInline
  @Override
  public void visitJumpInsn(int opcode, Label target) {
    super.visitJumpInsn(opcode, target);
  }

  @DontInline
  @Override
  public void visitLabel(Label label) {
    super.visitLabel(label);
  }

  @DontInline
  @Override
  public void visitFrame(int type, int count, Object[] variables, int depth, Object[] stack) {
    super.visitFrame(type, count, variables, depth, stack);
  }

  @DontInline
  @Override
  public void visitLocalVariable(
      String name, String descriptor, String signature, Label start, Label end, int index) {
    super.visitLocalVariable(name, descriptor, signature, start, end, index);
  }

  @DontInline
  @Override
  public void visitCode() {
    super.visitCode();
  }
}
