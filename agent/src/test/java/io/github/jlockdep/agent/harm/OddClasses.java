package io.github.jlockdep.agent.harm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** Writes the class files that today's compilers do not: old, optimized and huge ones. */
final class OddClasses implements Opcodes {
  private static final String SHAPE = "(Ljava/lang/Object;Ljava/lang/Runnable;)V";
  private static final String OBJECT = "java/lang/Object";

  /** The length of what {@link #block} writes around its padding. */
  private static final int BLOCK_LENGTH = 18;

  private final String name;
  private final ClassWriter writer;

  private OddClasses(String name, int version, int computed) {
    this.name = name;
    writer = new ClassWriter(computed);
    writer.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, OBJECT, null);
  }

  /** Returns the names of the classes. */
  static List<String> writeInto(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    for (OddClasses odd :
        List.of(old("Java1", V1_1), old("Java4", V1_4), old("Java6", V1_6), optimized(), huge())) {
      Files.write(folder.resolve(odd.name + ".class"), odd.writer.toByteArray());
      names.add(odd.name);
    }
    return names;
  }

  /** No frames, and the monitor is released in a subroutine, as javac did until 1.3. */
  private static OddClasses old(String name, int version) {
    OddClasses odd = new OddClasses(name, version, ClassWriter.COMPUTE_MAXS);
    odd.plainConstructor();
    odd.method("block", 0, code -> block(code, 0));
    odd.method("method", ACC_SYNCHRONIZED, code -> runAndReturn(code, 2));
    odd.method("staticMethod", ACC_SYNCHRONIZED | ACC_STATIC, code -> runAndReturn(code, 1));
    odd.method("subroutine", ACC_SYNCHRONIZED, OddClasses::subroutine);
    return odd;
  }

  private static OddClasses optimized() {
    OddClasses odd = new OddClasses("Optimized", V17, ClassWriter.COMPUTE_FRAMES);
    odd.reorderedConstructor();
    odd.method("block", 0, code -> block(code, 0));
    odd.method(
        "deadCode",
        ACC_SYNCHRONIZED,
        code -> {
          runAndReturn(code, 2);
          runAndReturn(code, 2);
        });
    odd.method("intOverThis", ACC_SYNCHRONIZED, code -> overwriteThis(code, ICONST_0, ISTORE));
    odd.method("nullOverThis", ACC_SYNCHRONIZED, code -> overwriteThis(code, ACONST_NULL, ASTORE));
    odd.method("allocations", 0, OddClasses::allocations);
    return odd;
  }

  private static OddClasses huge() {
    OddClasses odd = new OddClasses("Huge", V17, ClassWriter.COMPUTE_FRAMES);
    odd.plainConstructor();
    odd.method("block", 0, code -> block(code, 0));
    odd.method("underJitLimit", 0, code -> block(code, 7_950 - BLOCK_LENGTH));
    odd.method("atJitLimit", 0, code -> block(code, 7_999 - BLOCK_LENGTH));
    odd.method("overJitLimit", 0, code -> block(code, 8_010 - BLOCK_LENGTH));
    odd.method("underSizeLimit", 0, code -> block(code, 65_480 - BLOCK_LENGTH));
    odd.method("atSizeLimit", 0, code -> block(code, 65_535 - BLOCK_LENGTH));
    odd.method("farJump", ACC_SYNCHRONIZED, OddClasses::farJump);
    return odd;
  }

  private void method(String method, int access, Consumer<MethodVisitor> body) {
    String descriptor = method.equals("<init>") ? "()V" : SHAPE;
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC | access, method, descriptor, null, null);
    code.visitCode();
    body.accept(code);
    code.visitMaxs(0, 0);
  }

  private void plainConstructor() {
    method(
        "<init>",
        0,
        code -> {
          code.visitVarInsn(ALOAD, 0);
          construct(code);
          code.visitInsn(RETURN);
        });
  }

  /** A cold branch from before the call of the superclass's constructor lies at the very end. */
  private void reorderedConstructor() {
    method(
        "<init>",
        0,
        code -> {
          Label cold = new Label();
          code.visitInsn(ICONST_0);
          code.visitJumpInsn(IFNE, cold);
          code.visitVarInsn(ALOAD, 0);
          construct(code);
          code.visitVarInsn(ALOAD, 0);
          code.visitInsn(MONITORENTER);
          code.visitVarInsn(ALOAD, 0);
          code.visitInsn(MONITOREXIT);
          code.visitInsn(RETURN);
          code.visitLabel(cold);
          code.visitInsn(ACONST_NULL);
          code.visitInsn(ATHROW);
        });
  }

  private static void block(MethodVisitor code, int padding) {
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    code.visitTryCatchBlock(start, end, handler, null);
    code.visitVarInsn(ALOAD, 1);
    code.visitInsn(DUP);
    code.visitVarInsn(ASTORE, 3);
    code.visitInsn(MONITORENTER);
    code.visitLabel(start);
    pad(code, padding);
    run(code, 2);
    release(code);
    code.visitLabel(end);
    code.visitInsn(RETURN);
    code.visitLabel(handler);
    code.visitInsn(NOP);
    release(code);
    code.visitInsn(ATHROW);
  }

  private static void subroutine(MethodVisitor code) {
    Label start = new Label();
    Label handler = new Label();
    Label release = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    code.visitVarInsn(ALOAD, 1);
    code.visitVarInsn(ASTORE, 3);
    code.visitVarInsn(ALOAD, 3);
    code.visitInsn(MONITORENTER);
    code.visitLabel(start);
    run(code, 2);
    code.visitJumpInsn(JSR, release);
    code.visitInsn(RETURN);
    code.visitLabel(handler);
    release(code);
    code.visitInsn(ATHROW);
    code.visitLabel(release);
    code.visitVarInsn(ASTORE, 4);
    release(code);
    code.visitVarInsn(RET, 4);
  }

  /** The hooks push the jump's target out of the reach of its 16 bits. */
  private static void farJump(MethodVisitor code) {
    Label far = new Label();
    code.visitVarInsn(ALOAD, 1);
    code.visitJumpInsn(IFNULL, far);
    block(code, Short.MAX_VALUE - 3 - BLOCK_LENGTH);
    code.visitLabel(far);
    code.visitInsn(RETURN);
  }

  private static void overwriteThis(MethodVisitor code, int constant, int store) {
    code.visitInsn(constant);
    code.visitVarInsn(store, 0);
    runAndReturn(code, 2);
  }

  /** New objects that are not on the stack once their constructors have returned. */
  private static void allocations(MethodVisitor code) {
    code.visitTypeInsn(NEW, OBJECT);
    construct(code);

    code.visitTypeInsn(NEW, OBJECT);
    code.visitInsn(DUP);
    code.visitVarInsn(ASTORE, 3);
    construct(code);

    code.visitTypeInsn(NEW, OBJECT);
    code.visitInsn(DUP);
    code.visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, 4);
    code.visitVarInsn(ASTORE, 3);
    construct(code);
    block(code, 0);
  }

  private static void construct(MethodVisitor code) {
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
  }

  private static void release(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 3);
    code.visitInsn(MONITOREXIT);
  }

  private static void run(MethodVisitor code, int body) {
    code.visitVarInsn(ALOAD, body);
    code.visitMethodInsn(INVOKEINTERFACE, "java/lang/Runnable", "run", "()V", true);
  }

  private static void runAndReturn(MethodVisitor code, int body) {
    run(code, body);
    code.visitInsn(RETURN);
  }

  private static void pad(MethodVisitor code, int length) {
    for (int i = 0; i < length; i++) {
      code.visitInsn(NOP);
    }
  }
}
