package io.github.jlockdep.agent.internal.weave;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Makes each method of the API's bridge call its namesake in the agent, where there is one. */
final class BridgeWeaver extends ClassVisitor {
  static final String BRIDGE = "io/github/jlockdep/internal/AgentBridge";

  /** By name, like all hooks: the weaver does not depend on them. */
  private static final String API = "java/lang/JLockdepApi";

  private final Set<String> offered = new HashSet<>();

  private BridgeWeaver(ClassWriter writer) {
    super(Opcodes.ASM9, writer);
    Class<?> api = Class.forName(Object.class.getModule(), API.replace('/', '.'));
    for (Method method : api.getMethods()) {
      offered.add(method.getName() + Type.getMethodDescriptor(method));
    }
  }

  static byte[] weave(byte[] bytes) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(bytes).accept(new BridgeWeaver(writer), 0);
    return writer.toByteArray();
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ((access & Opcodes.ACC_STATIC) == 0 || !offered.contains(name + descriptor)) {
      return code;
    }
    code.visitCode();
    int variable = 0;
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), variable);
      variable += parameter.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKESTATIC, API, name, descriptor, false);
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(variable + 2, variable);
    code.visitEnd();
    return null;
  }
}
