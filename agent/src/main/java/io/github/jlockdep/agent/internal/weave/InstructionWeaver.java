package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.primitives.Hook;
import io.github.jlockdep.agent.internal.weave.scan.ClassFile;
import io.github.jlockdep.agent.internal.weave.scan.Insertion;
import io.github.jlockdep.agent.internal.weave.scan.MethodPlan;
import io.github.jlockdep.agent.internal.weave.scan.Reflection;
import io.github.jlockdep.core.internal.naming.Site;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Puts the planned hooks before and after single instructions. None of them needs a frame. */
final class InstructionWeaver extends MethodVisitor {
  private static final String OBJECT = "Ljava/lang/Object;";

  private final ClassWeaver owner;
  private final ClassFile file;
  private final MethodPlan plan;
  private final AdviceWeaver advice;

  /** For each exit, the labels just before and just after its hook. */
  private final Map<Insertion, Label[]> exitHooks = new HashMap<>();

  private int next;
  private int range;
  private int line;
  private int madeInLine;
  private int extraVariables;
  private int taskSite;

  InstructionWeaver(ClassWeaver owner, MethodPlan plan, AdviceWeaver advice) {
    super(Opcodes.ASM9, advice);
    this.owner = owner;
    this.plan = plan;
    this.advice = advice;
    file = owner.scan.file;
  }

  @Override
  public void visitLineNumber(int now, Label start) {
    madeInLine = now == line ? madeInLine : 0;
    line = now;
    super.visitLineNumber(now, start);
  }

  /** Cuts the exit hooks out of the ranges that the scan found. */
  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
    int index = range++;
    Label from = start;
    for (Insertion exit : plan.insertions) {
      if (exit.ranges.contains(index)) {
        super.visitTryCatchBlock(from, labelsOf(exit)[0], handler, type);
        if (exit.offset + 1 == plan.rangeEnds[index]) {
          return;
        }
        from = labelsOf(exit)[1];
      }
    }
    super.visitTryCatchBlock(from, end, handler, type);
  }

  @Override
  public void visitInsn(int opcode) {
    int first = before("");
    super.visitInsn(opcode);
    after(first);
  }

  /** The hook comes after a {@code new}, since frames refer to that instruction by its offset. */
  @Override
  public void visitTypeInsn(int opcode, String type) {
    int first = before("");
    super.visitTypeInsn(opcode, type);
    if (first < next) {
      use(plan.insertions.get(first), type);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String holder, String name, String descriptor) {
    int first = before(descriptor);
    super.visitFieldInsn(opcode, holder, name, descriptor);
    after(first);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String holder, String name, String descriptor, boolean isInterface) {
    int first = before(descriptor);
    super.visitMethodInsn(opcode, holder, name, descriptor, isInterface);
    after(first);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    // A serializable reference is left alone: its class checks the target when it is read back.
    if (before(descriptor) < next
        && bootstrap.getName().equals("metafactory")
        && arguments.length == 3
        && arguments[1] instanceof Handle target
        && target.getTag() != Opcodes.H_INVOKESTATIC
        && target.getName().equals("wait")
        && ClassFile.isWaitDescriptor(target.getDesc())) {
      String withReceiver = "(" + OBJECT + target.getDesc().substring(1);
      Handle hooked =
          new Handle(Opcodes.H_INVOKESTATIC, Hook.Owners.LOCKS, "waitOn", withReceiver, false);
      // What a static target captures must have exactly the type of its parameter.
      String captured =
          descriptor.startsWith("()")
              ? descriptor
              : "(" + OBJECT + descriptor.substring(descriptor.indexOf(')'));
      super.visitInvokeDynamicInsn(name, captured, bootstrap, arguments[0], hooked, arguments[2]);
    } else {
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack, maxLocals + extraVariables);
  }

  /** Emits what goes before the current instruction, and returns its first insertion's index. */
  private int before(String descriptor) {
    int first = next;
    for (; next < plan.insertions.size(); next++) {
      Insertion insertion = plan.insertions.get(next);
      if (insertion.offset != file.visitedOffset) {
        break;
      }
      switch (insertion.kind) {
        case ENTER -> withCopy(Hook.ENTER, insertion);
        case KEPT -> withCopy(Hook.SEEN, insertion);
        case REPLACED -> beforeReplacing(insertion, descriptor);
        case EXIT -> mv.visitInsn(Opcodes.DUP);
        case WAIT -> beforeWait(insertion, descriptor);
        case SLEEP -> call(Hook.SLEEPING);
        case RETRIED -> call(Hook.RETRY_BEGINS);
        case OWNER_SET -> {
          mv.visitInsn(Opcodes.DUP2);
          call(Hook.OWNER_SET);
        }
        case FAST_PATH -> {
          pushSite(insertion);
          call(Hook.AT);
          withThis(Hook.ASKS_BY_FAST_PATH);
        }
        case TASK -> withThis(Hook.TASK_STARTS);
        case NOTIFY -> withCopy(Hook.NOTIFIES, insertion);
        case USE -> {
          if (!descriptor.isEmpty()) {
            use(insertion, file.memberOwner(insertion.constant));
          }
        }
        case REFLECTION -> beforeReflection(insertion);
        case WORKER_TASK -> {
          taskSite = owner.register(owner.newSite(plan, line));
          ClassWeaver.push(mv, taskSite);
          call(Hook.CALLS_TASK);
        }
        case ENTER_BIN -> {
          mv.visitInsn(Opcodes.DUP);
          mv.visitVarInsn(Opcodes.ALOAD, 0);
          pushSite(insertion);
          call(Hook.ENTER_BIN);
        }
        case CALL_SITE -> {
          pushSite(insertion);
          call(Hook.AT);
        }
        default -> {}
      }
    }
    return first;
  }

  private void after(int first) {
    for (int i = first; i < next; i++) {
      Insertion insertion = plan.insertions.get(i);
      switch (insertion.kind) {
        case MADE -> withCopy(Hook.SEEN, insertion);
        case TASK -> call(Hook.TASK_ENDS);
        case RETRIED -> afterRetry(file.memberDescriptor(insertion.constant));
        case REFLECTION -> afterReflection(insertion);
        case WORKER_TASK -> {
          ClassWeaver.push(mv, taskSite);
          call(Hook.CALLED_TASK);
        }
        case CONSTRUCTOR_SHARES -> withThis(Hook.CONSTRUCTOR_SHARES);
        case EXIT -> {
          mv.visitLabel(labelsOf(insertion)[0]);
          call(Hook.EXIT);
          mv.visitLabel(labelsOf(insertion)[1]);
        }
        case CONSTRUCTED -> {
          mv.visitVarInsn(Opcodes.ALOAD, 0);
          pushSite(insertion);
          call(Hook.CONSTRUCTED);
        }
        case CONSTRUCTOR_STARTS -> {
          withThis(Hook.CONSTRUCTOR_STARTS);
          advice.coverRestOfConstructor();
        }
        default -> {}
      }
    }
  }

  private void beforeWait(Insertion insertion, String descriptor) {
    boolean hasNanos = descriptor.equals("(JI)V");
    int millis = plan.maxLocals;
    int nanos = millis + 2;
    extraVariables = 3;
    if (hasNanos) {
      mv.visitVarInsn(Opcodes.ISTORE, nanos);
    }
    if (descriptor.equals("()V")) {
      mv.visitInsn(Opcodes.LCONST_0);
    }
    mv.visitVarInsn(Opcodes.LSTORE, millis);
    mv.visitInsn(Opcodes.DUP);
    mv.visitVarInsn(Opcodes.LLOAD, millis);
    if (hasNanos) { // Only the sign matters, and whether both are zero.
      mv.visitVarInsn(Opcodes.ILOAD, nanos);
      mv.visitInsn(Opcodes.I2L);
      mv.visitInsn(Opcodes.LOR);
    }
    pushSite(insertion);
    call(Hook.WAITING);
    if (!descriptor.equals("()V")) {
      mv.visitVarInsn(Opcodes.LLOAD, millis);
    }
    if (hasNanos) {
      mv.visitVarInsn(Opcodes.ILOAD, nanos);
    }
  }

  /**
   * Passes the new value, and the object that has the field or, for a static one, its old value.
   */
  private void beforeReplacing(Insertion insertion, String descriptor) {
    if ((insertion.flags & Site.STATIC) == 0) {
      mv.visitInsn(Opcodes.DUP2);
      mv.visitInsn(Opcodes.SWAP);
    } else {
      mv.visitInsn(Opcodes.DUP);
      mv.visitFieldInsn(
          Opcodes.GETSTATIC, file.name, file.memberName(insertion.constant), descriptor);
    }
    pushSite(insertion);
    call(Hook.REPLACING);
  }

  /** Calls a hook with a copy of the top of the stack, and a site. */
  private void withCopy(Hook hook, Insertion insertion) {
    mv.visitInsn(Opcodes.DUP);
    pushSite(insertion);
    call(hook);
  }

  /** Passes 0 for a result of false, null or 0. */
  private void afterRetry(String descriptor) {
    if (descriptor.endsWith(")J")) {
      mv.visitInsn(Opcodes.DUP2);
      mv.visitInsn(Opcodes.LCONST_0);
      mv.visitInsn(Opcodes.LCMP);
    } else {
      mv.visitInsn(Opcodes.DUP);
      if (!descriptor.endsWith(")Z")) {
        mv.visitTypeInsn(Opcodes.INSTANCEOF, "java/lang/Object");
      }
    }
    call(Hook.RETRY_ENDS);
  }

  private void use(Insertion insertion, String type) {
    Site site = owner.newSite(plan, line);
    site.flags = insertion.flags;
    site.member = insertion.member;
    mv.visitLdcInsn(Type.getObjectType(type));
    owner.pushSite(mv, site);
    call(Hook.USES);
  }

  /** Copies the class or member to the top of the stack, or keeps whether to initialize. */
  private void beforeReflection(Insertion insertion) {
    Reflection place = Reflection.of(file, insertion.constant);
    if (place == Reflection.TOP) {
      mv.visitInsn(Opcodes.DUP);
    } else if (place == Reflection.THIRD) {
      mv.visitInsn(Opcodes.DUP2_X1);
      mv.visitInsn(Opcodes.POP2);
      mv.visitInsn(Opcodes.DUP_X2);
    } else if (place != Reflection.RESULT) {
      mv.visitInsn(Opcodes.DUP2);
      mv.visitInsn(Opcodes.POP);
    }
    if (place == Reflection.RESULT_IF_ASKED) {
      extraVariables = Math.max(extraVariables, 1);
      mv.visitVarInsn(Opcodes.ISTORE, plan.maxLocals);
    } else if (place != Reflection.RESULT) {
      mv.visitInsn(Opcodes.ICONST_1);
      reflects();
    }
  }

  private void afterReflection(Insertion insertion) {
    Reflection place = Reflection.of(file, insertion.constant);
    if (place == Reflection.RESULT) {
      mv.visitInsn(Opcodes.DUP);
      mv.visitInsn(Opcodes.ICONST_1);
      reflects();
    } else if (place == Reflection.RESULT_IF_ASKED) {
      mv.visitInsn(Opcodes.DUP);
      mv.visitVarInsn(Opcodes.ILOAD, plan.maxLocals);
      reflects();
    }
  }

  private void reflects() {
    owner.pushSite(mv, owner.newSite(plan, line));
    call(Hook.REFLECTS);
  }

  private void withThis(Hook hook) {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    call(hook);
  }

  private void pushSite(Insertion insertion) {
    Site site = owner.newSite(plan, line);
    site.flags = insertion.flags;
    if (insertion.constant != 0) {
      String holder = file.memberOwner(insertion.constant);
      site.field = file.memberName(insertion.constant);
      site.fieldOwner = holder.equals(file.name) ? site.className : holder.replace('/', '.');
    } else if (insertion.kind == Insertion.Kind.MADE) {
      site.ordinal = madeInLine++;
    }
    owner.pushSite(mv, site);
  }

  private void call(Hook hook) {
    ClassWeaver.call(mv, hook);
  }

  private Label[] labelsOf(Insertion exit) {
    Label[] labels = exitHooks.get(exit);
    if (labels == null) {
      labels = new Label[] {new Label(), new Label()};
      exitHooks.put(exit, labels);
    }
    return labels;
  }
}
