package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.primitives.Advice;
import io.github.jlockdep.agent.internal.primitives.Argument;
import io.github.jlockdep.agent.internal.primitives.HookCall;
import io.github.jlockdep.agent.internal.weave.scan.MethodPlan;
import io.github.jlockdep.core.internal.naming.Site;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Weaves a method's advice: at its start, before each return, and in a last handler that catches
 * all. That handler covers neither of the other two, so no hook runs twice.
 */
final class AdviceWeaver extends MethodVisitor {
  /** HotSpot does not compile a method that is longer. */
  private static final int COMPILED_LENGTH = 8_000;

  private static final int GREATEST_LENGTH = 65_535;

  /** The most that any hook pushes. */
  private static final int EXTRA_STACK = 6;

  private record Range(Label start, Label end, Label handler, @Nullable String type) {}

  private final ClassWeaver owner;
  private final MethodPlan plan;
  private final List<Advice> advice;
  private final Label entry = new Label();
  private final List<Label> covered = new ArrayList<>();
  private final List<Range> ownRanges = new ArrayList<>(0);

  /** Where the hooks before each return begin, and where that return ends. */
  private final List<Label[]> returns = new ArrayList<>(0);

  private final boolean handlerNeedsThis;
  private @Nullable Site entrySite;
  private boolean sawLine;
  private int frameVariables;
  private Object firstVariable;

  AdviceWeaver(ClassWeaver owner, MethodPlan plan, MethodVisitor writer) {
    super(Opcodes.ASM9, writer);
    this.owner = owner;
    this.plan = plan;
    advice = new ArrayList<>(plan.advice);
    boolean hooksEnd = false;
    for (Advice one : advice) {
      hooksEnd |= one.after() != null || one.thrown() != null;
    }
    handlerNeedsThis = !plan.isStatic() && hooksEnd;
    frameVariables = (plan.isStatic() ? 0 : 1) + Type.getArgumentCount(plan.descriptor);
    firstVariable = plan.name.equals("<init>") ? Opcodes.UNINITIALIZED_THIS : owner.scan.file.name;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    if (!advice.isEmpty()) {
      super.visitLabel(entry);
      for (Advice one : advice) {
        emit(one.before(), 0);
      }
      mark();
    }
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
    ownRanges.add(new Range(start, end, handler, type));
  }

  /** A constructor is covered from the point where its object exists. */
  void coverRestOfConstructor() {
    covered.clear(); // Earlier advice in a constructor has no handler.
    advice.add(Advice.CONSTRUCTOR);
    mark();
  }

  @Override
  public void visitLineNumber(int line, Label start) {
    if (!sawLine && !plan.advice.isEmpty()) {
      super.visitLineNumber(line, entry);
      if (entrySite != null) {
        entrySite.line = line;
      }
    }
    sawLine = true;
    super.visitLineNumber(line, start);
  }

  /**
   * The handler cannot cover code whose frame lacks {@code this}, as dead code's does, or where a
   * constructor has yet to call its superclass's.
   */
  @Override
  public void visitFrame(int type, int count, Object[] variables, int depth, Object[] stack) {
    if (type == Opcodes.F_FULL) {
      frameVariables = 0;
    }
    if (type == Opcodes.F_FULL || type == Opcodes.F_APPEND) {
      firstVariable = frameVariables == 0 && count > 0 ? variables[0] : firstVariable;
      frameVariables += count;
    } else if (type == Opcodes.F_CHOP) {
      frameVariables -= count;
    }
    Object first = frameVariables == 0 ? Opcodes.TOP : firstVariable;
    boolean coverable =
        handlerNeedsThis
            ? owner.scan.file.name.equals(first)
            : !Opcodes.UNINITIALIZED_THIS.equals(first);
    if (!advice.isEmpty() && coverable != covering()) {
      mark();
    }
    super.visitFrame(type, count, variables, depth, stack);
  }

  @Override
  public void visitInsn(int opcode) {
    if (advice.isEmpty() || opcode < Opcodes.IRETURN || opcode > Opcodes.RETURN) {
      super.visitInsn(opcode);
      return;
    }
    if (!covering()) {
      throw new Unweavable(plan, "it does not keep 'this' in its first variable");
    }
    Label begin = mark();
    for (int i = advice.size() - 1; i >= 0; i--) {
      emit(advice.get(i).after(), opcode == Opcodes.LRETURN ? Opcodes.DUP2 : Opcodes.DUP);
    }
    super.visitInsn(opcode);
    returns.add(new Label[] {begin, mark()});
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    for (Range range : ownRanges) {
      writeWithoutReturns(range);
    }
    for (Advice one : advice) {
      if (one.thrown() != null) {
        handler();
        break;
      }
    }
    Label end = new Label();
    super.visitLabel(end);
    if (end.getOffset() > GREATEST_LENGTH) {
      throw new Unweavable(plan, "it would pass the 64 KB limit");
    }
    if (end.getOffset() > COMPILED_LENGTH && plan.codeLength <= COMPILED_LENGTH) {
      throw new Unweavable(plan, "it would become too long for the JIT");
    }
    super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  /**
   * Some compilers leave a return inside a range whose handler expects a monitor to be held. The
   * JIT refuses the method if a hook could throw from there.
   */
  private void writeWithoutReturns(Range range) {
    Label from = range.start;
    for (Label[] cut : returns) {
      if (cut[0].getOffset() >= from.getOffset() && cut[0].getOffset() < range.end.getOffset()) {
        if (from.getOffset() < cut[0].getOffset()) {
          super.visitTryCatchBlock(from, cut[0], range.handler, range.type);
        }
        from = cut[1];
      }
    }
    if (from.getOffset() < range.end.getOffset()) {
      super.visitTryCatchBlock(from, range.end, range.handler, range.type);
    }
  }

  private void handler() {
    if (covering()) {
      mark();
    }
    Label handler = new Label();
    boolean reachable = false;
    for (int i = 0; i < covered.size(); i += 2) {
      if (covered.get(i).getOffset() < covered.get(i + 1).getOffset()) {
        super.visitTryCatchBlock(covered.get(i), covered.get(i + 1), handler, null);
        reachable = true;
      }
    }
    if (!reachable) {
      return;
    }
    super.visitLabel(handler);
    if (owner.hasFrames()) {
      Object[] variables = handlerNeedsThis ? new Object[] {owner.scan.file.name} : new Object[0];
      super.visitFrame(
          Opcodes.F_FULL, variables.length, variables, 1, new Object[] {"java/lang/Throwable"});
    }
    for (int i = advice.size() - 1; i >= 0; i--) {
      emit(advice.get(i).thrown(), Opcodes.DUP);
    }
    super.visitInsn(Opcodes.ATHROW);
  }

  private boolean covering() {
    return covered.size() % 2 == 1;
  }

  /** Begins or ends a covered range; the two alternate. */
  private Label mark() {
    Label here = new Label();
    super.visitLabel(here);
    covered.add(here);
    return here;
  }

  private void emit(@Nullable HookCall call, int duplicateResult) {
    if (call == null) {
      return;
    }
    for (Argument argument : call.arguments()) {
      switch (argument.kind()) {
        case RESULT -> super.visitInsn(duplicateResult);
        case THIS -> super.visitVarInsn(Opcodes.ALOAD, 0);
        case CLASS -> super.visitLdcInsn(Type.getObjectType(owner.scan.file.name));
        case NULL -> super.visitInsn(Opcodes.ACONST_NULL);
        case FIELD -> loadField(argument.field());
        case PARAMETER -> loadParameter(argument.number());
        case CONSTANT -> ClassWeaver.push(mv, argument.number());
        case SITE -> owner.pushSite(mv, owner.newSite(plan, 0));
        case MONITOR_SITE -> {
          entrySite = owner.newSite(plan, 0);
          entrySite.flags = Site.METHOD_ENTRY | (plan.isStatic() ? Site.STATIC : 0);
          owner.pushSite(mv, entrySite);
        }
      }
    }
    ClassWeaver.call(mv, call.hook());
    if (call.hook().descriptor.endsWith("I")) {
      super.visitVarInsn(Opcodes.ISTORE, plan.isStatic() ? 0 : 1);
    }
  }

  private void loadField(String name) {
    String descriptor = owner.scan.instanceFields.get(name);
    if (descriptor == null) {
      throw new IllegalStateException("this JDK's class has no field " + name);
    }
    super.visitVarInsn(Opcodes.ALOAD, 0);
    super.visitFieldInsn(Opcodes.GETFIELD, owner.scan.file.name, name, descriptor);
  }

  private void loadParameter(int index) {
    Type[] types = Type.getArgumentTypes(plan.descriptor);
    int variable = plan.isStatic() ? 0 : 1;
    for (int i = 0; i < index; i++) {
      variable += types[i].getSize();
    }
    super.visitVarInsn(types[index].getOpcode(Opcodes.ILOAD), variable);
  }
}
