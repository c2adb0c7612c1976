package io.github.jlockdep.agent.internal.weave;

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
  private static final String WITH_SITE = "(" + Hook.OBJECT + "I)V";
  private static final String WITH_OBJECT = "(" + Hook.OBJECT + ")V";

  private final ClassWeaver owner;
  private final ClassFile file;
  private final MethodPlan plan;
  private final EdgeWeaver edges;

  /** For each exit, the labels just before and just after its hook. */
  private final Map<Insertion, Label[]> exitHooks = new HashMap<>();

  private int next;
  private int range;
  private int line;
  private int madeInLine;
  private int extraVariables;

  InstructionWeaver(ClassWeaver owner, MethodPlan plan, EdgeWeaver edges) {
    super(Opcodes.ASM9, edges);
    this.owner = owner;
    this.plan = plan;
    this.edges = edges;
    file = owner.scan.file;
  }

  @Override
  public void visitLineNumber(int now, Label start) {
    madeInLine = now == line ? madeInLine : 0;
    line = now;
    super.visitLineNumber(now, start);
  }

  /** Cuts the exit hooks out of the ranges that {@link ExitRanges} found. */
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
      use("instantiates", type);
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
      String withReceiver = "(" + Hook.OBJECT + target.getDesc().substring(1);
      Handle hooked = new Handle(Opcodes.H_INVOKESTATIC, Hook.LOCKS, "waitOn", withReceiver, false);
      // What a static target captures must have exactly the type of its parameter.
      String captured =
          descriptor.startsWith("()")
              ? descriptor
              : "(" + Hook.OBJECT + descriptor.substring(descriptor.indexOf(')'));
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
      switch (insertion.what) {
        case ENTER -> withCopy(Hook.LOCKS, "enter", insertion);
        case KEPT -> withCopy(Hook.LIFECYCLE, "seen", insertion);
        case REPLACED -> beforeReplacing(insertion, descriptor);
        case EXIT -> mv.visitInsn(Opcodes.DUP);
        case WAIT -> beforeWait(insertion, descriptor);
        case SLEEP -> call(ContextAdvice.HOOKS, "sleeping", "()V");
        case TASK -> withThis("taskStarts");
        case NOTIFY -> withCopy(WaitAdvice.HOOKS, "notifies", insertion);
        case USE -> {
          if (!descriptor.isEmpty()) {
            use("uses", file.memberOwner(insertion.field));
          }
        }
        case ENTER_BIN -> {
          mv.visitInsn(Opcodes.DUP);
          mv.visitVarInsn(Opcodes.ALOAD, 0);
          pushSite(insertion);
          call(Hook.LOCKS, "enterBin", "(" + Hook.OBJECT + Hook.OBJECT + "I)V");
        }
        case CALL_SITE -> {
          pushSite(insertion);
          call(Hook.LOCKS, "at", "(I)V");
        }
        default -> {}
      }
    }
    return first;
  }

  private void after(int first) {
    for (int i = first; i < next; i++) {
      Insertion insertion = plan.insertions.get(i);
      switch (insertion.what) {
        case MADE -> withCopy(Hook.LIFECYCLE, "seen", insertion);
        case TASK -> call(Hook.LIFECYCLE, "taskEnds", "()V");
        case CONSTRUCTOR_SHARES -> withThis("constructorShares");
        case EXIT -> {
          mv.visitLabel(labelsOf(insertion)[0]);
          call(Hook.LOCKS, "exit", WITH_OBJECT);
          mv.visitLabel(labelsOf(insertion)[1]);
        }
        case CONSTRUCTED -> {
          mv.visitVarInsn(Opcodes.ALOAD, 0);
          pushSite(insertion);
          call(Hook.LIFECYCLE, "constructed", WITH_SITE);
        }
        case CONSTRUCTOR_STARTS -> {
          withThis("constructorStarts");
          edges.coverRestOfConstructor();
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
    call(Hook.LOCKS, "waiting", "(" + Hook.OBJECT + "JI)V");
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
      mv.visitFieldInsn(Opcodes.GETSTATIC, file.name, file.memberName(insertion.field), descriptor);
    }
    pushSite(insertion);
    call(Hook.LIFECYCLE, "replacing", "(" + Hook.OBJECT + Hook.OBJECT + "I)V");
  }

  /** Calls a hook with a copy of the top of the stack, and a site. */
  private void withCopy(String hooks, String name, Insertion insertion) {
    mv.visitInsn(Opcodes.DUP);
    pushSite(insertion);
    call(hooks, name, WITH_SITE);
  }

  private void use(String hook, String type) {
    mv.visitLdcInsn(Type.getObjectType(type));
    owner.pushSite(mv, owner.newSite(plan, line));
    call(WaitAdvice.HOOKS, hook, WaitAdvice.WITH_CLASS_AND_SITE);
  }

  private void withThis(String name) {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    call(Hook.LIFECYCLE, name, WITH_OBJECT);
  }

  private void pushSite(Insertion insertion) {
    Site site = owner.newSite(plan, line);
    site.flags = insertion.flags;
    if (insertion.field != 0) {
      String holder = file.memberOwner(insertion.field);
      site.field = file.memberName(insertion.field);
      site.fieldOwner = holder.equals(file.name) ? site.className : holder.replace('/', '.');
    } else if (insertion.what == Insertion.What.MADE) {
      site.ordinal = madeInLine++;
    }
    owner.pushSite(mv, site);
  }

  private void call(String hooks, String name, String descriptor) {
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, hooks, name, descriptor, false);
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
