package io.github.jlockdep.agent.internal.guards;

import io.github.jlockdep.agent.internal.hooks.Guards;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiFunction;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * A second pass over each class of the application, which puts a check before each use of a guarded
 * field and at the start of each guarded method.
 */
public final class GuardWeaver implements BiFunction<byte[], ClassLoader, byte @Nullable []> {
  private static final int FIELD_REFERENCE = 9;

  private final WeakTable<GuardIndex> indexes = new WeakTable<>(Integer.MAX_VALUE);

  /** Tells the visitors which instruction of the class they are at. */
  static final class CountingReader extends ClassReader {
    int instruction;

    CountingReader(byte[] bytes) {
      super(bytes);
    }

    @Override
    protected void readBytecodeInstructionOffset(int offset) {
      instruction++;
    }
  }

  private GuardWeaver() {}

  /** Turns the checks on, and returns the pass that weaves them. */
  public static GuardWeaver start() {
    Guards.current = new GuardChecks();
    // The JDK's classes for reading a jar would go unwoven if a transformer loaded them first.
    new GuardIndex(ClassLoader.getSystemClassLoader())
        .guarded("io/github/jlockdep/agent/internal/Agent", "");
    return new GuardWeaver();
  }

  /** The class with its checks, or null if it needs none. */
  @Override
  public byte @Nullable [] apply(byte[] bytes, ClassLoader loader) {
    CountingReader file = new CountingReader(bytes);
    boolean loadsClassConstants = file.readUnsignedShort(6) >= Opcodes.V1_5;
    if (!loadsClassConstants || Names.inJdk(file.getClassName().replace('/', '.'))) {
      return null;
    }
    GuardIndex index = indexes.find(loader);
    if (index == null) {
      index = Objects.requireNonNull(indexes.add(loader, new GuardIndex(loader)));
    }
    GuardedMembers own = index.learn(file);
    if (own.methods.isEmpty() && !usesGuardedField(file, index)) {
      return null;
    }
    // The first pass only learns which reads are exempt, as that depends on what follows them.
    BitSet exempt = new BitSet();
    file.accept(new Pass(null, file, index, own, exempt), 0);
    file.instruction = 0;
    ClassWriter writer = new ClassWriter(file, 0);
    file.accept(new Pass(writer, file, index, own, exempt), 0);
    return writer.toByteArray();
  }

  private static boolean usesGuardedField(ClassReader file, GuardIndex index) {
    char[] buffer = new char[file.getMaxStringLength()];
    for (int constant = 1; constant < file.getItemCount(); constant++) {
      int item = file.getItem(constant);
      if (item > 0 && file.readByte(item - 1) == FIELD_REFERENCE) {
        String name = file.readUTF8(file.getItem(file.readUnsignedShort(item + 2)), buffer);
        if (index.guarded(file.readClass(item, buffer), name) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private static final class Pass extends ClassVisitor {
    private final CountingReader file;
    private final GuardIndex index;
    private final GuardedMembers own;
    private final BitSet exempt;

    Pass(
        @Nullable ClassWriter writer,
        CountingReader file,
        GuardIndex index,
        GuardedMembers own,
        BitSet exempt) {
      super(Opcodes.ASM9, writer);
      this.file = file;
      this.index = index;
      this.own = own;
      this.exempt = exempt;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new CheckInserter(
          super.visitMethod(access, name, descriptor, signature, exceptions),
          name,
          (access & Opcodes.ACC_STATIC) != 0,
          own.methods.get(name + descriptor));
    }

    /** Each check leaves the operand stack as it was and has no branch, so no frame changes. */
    private final class CheckInserter extends MethodVisitor {
      private static final int EXTRA_STACK = 3;

      private final String method;
      private final boolean isStatic;
      private final @Nullable String methodGuard;

      /** The last instruction that read a field which is its own guard. */
      private int readOfItself = -1;

      CheckInserter(
          @Nullable MethodVisitor next, String method, boolean isStatic, @Nullable String guard) {
        super(Opcodes.ASM9, next);
        this.method = method;
        this.isStatic = isStatic;
        methodGuard = guard;
      }

      @Override
      public void visitCode() {
        super.visitCode();
        if (methodGuard != null) {
          if (isStatic) {
            super.visitInsn(Opcodes.ACONST_NULL);
          } else {
            super.visitVarInsn(Opcodes.ALOAD, 0);
          }
          check(own.name, Access.Use.CALLS, isStatic, own.name, method, methodGuard);
        }
      }

      @Override
      public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        GuardedMembers.Field field = index.guarded(owner, name);
        String guard = field == null ? null : field.guard();
        boolean ofClass = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
        boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
        boolean constructs =
            owner.equals(own.name) && method.equals(ofClass ? "<clinit>" : "<init>");
        if (field != null
            && guard != null
            && !constructs
            && !exempt.get(file.instruction)
            && (writes || (field.access() & Opcodes.ACC_VOLATILE) == 0)) {
          if (!writes && (guard.equals("itself") || guard.equals(name))) {
            readOfItself = file.instruction;
          }
          copyReceiver(opcode, descriptor);
          Access.Use use = writes ? Access.Use.WRITES : Access.Use.READS;
          check(owner, use, ofClass, field.declarer(), name, guard);
        }
        super.visitFieldInsn(opcode, owner, name, descriptor);
      }

      @Override
      public void visitInsn(int opcode) {
        mayLockIt(opcode == Opcodes.DUP || opcode == Opcodes.ARETURN);
        super.visitInsn(opcode);
      }

      @Override
      public void visitVarInsn(int opcode, int variable) {
        mayLockIt(opcode == Opcodes.ASTORE);
        super.visitVarInsn(opcode, variable);
      }

      @Override
      public void visitJumpInsn(int opcode, Label target) {
        mayLockIt(opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL);
        super.visitJumpInsn(opcode, target);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
      }

      /** A field that is its own guard has to be read before it can be locked. */
      private void mayLockIt(boolean onlyPassesReferenceOn) {
        if (onlyPassesReferenceOn && file.instruction == readOfItself + 1) {
          exempt.set(readOfItself);
        }
      }

      private void copyReceiver(int opcode, String descriptor) {
        if (opcode == Opcodes.GETFIELD) {
          super.visitInsn(Opcodes.DUP);
        } else if (opcode != Opcodes.PUTFIELD) {
          super.visitInsn(Opcodes.ACONST_NULL);
        } else if (Type.getType(descriptor).getSize() == 1) {
          super.visitInsn(Opcodes.DUP2); // receiver value receiver value
          super.visitInsn(Opcodes.POP);
        } else {
          super.visitInsn(Opcodes.DUP2_X1); // value receiver value
          super.visitInsn(Opcodes.POP2);
          super.visitInsn(Opcodes.DUP_X2); // receiver value receiver
        }
      }

      private void check(
          String owner,
          Access.Use use,
          boolean ofClass,
          String declarer,
          String member,
          String guard) {
        String user = own.name.replace('/', '.') + "." + method;
        super.visitLdcInsn(Type.getObjectType(owner));
        super.visitLdcInsn(
            new Access(use, ofClass, declarer.replace('/', '.'), member, user, guard).encode());
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            "java/lang/JLockdepApi",
            "guarded",
            "(Ljava/lang/Object;Ljava/lang/Class;Ljava/lang/String;)V",
            false);
      }
    }
  }
}
