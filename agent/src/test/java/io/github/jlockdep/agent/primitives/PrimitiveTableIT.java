package io.github.jlockdep.agent.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.internal.primitives.Advice;
import io.github.jlockdep.agent.internal.primitives.Argument;
import io.github.jlockdep.agent.internal.primitives.Hook;
import io.github.jlockdep.agent.internal.primitives.HookCall;
import io.github.jlockdep.agent.internal.primitives.Operation;
import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.junit.jupiter.api.Test;

/**
 * Holds the table of primitives against the JDKs' class files and against the hooks. Nothing else
 * would tell: a misspelt method just goes unwatched, and the JVM does not verify its own classes.
 */
class PrimitiveTableIT {
  private static final Type OBJECT = Type.getType(Object.class);

  @Test
  void describesEachClassAndMethodOnce() {
    assertThat(PrimitiveIndex.ALL).extracting(it -> it.className).doesNotHaveDuplicates();
    for (Primitive primitive : PrimitiveIndex.ALL) {
      assertThat(primitive.operations()).extracting(Operation::signature).doesNotHaveDuplicates();
    }
  }

  @Test
  void everyHookExists() throws Exception {
    for (Hook hook : Hook.values()) {
      String name = hook.owner.replace("java/lang/", "io.github.jlockdep.agent.internal.lang.");
      assertThat(Class.forName(name, false, getClass().getClassLoader()).getMethods())
          .extracting(it -> it.getName() + Type.getMethodDescriptor(it))
          .contains(hook.method + hook.descriptor);
    }
  }

  @OnEachJdk
  void everyMethodExistsAndCanPassWhatItsHooksTake(Jdk jdk) throws IOException {
    Map<String, String> home = Map.of("java.home", jdk.home().toString());
    try (FileSystem image = FileSystems.newFileSystem(URI.create("jrt:/"), home)) {
      for (Primitive primitive : PrimitiveIndex.ALL) {
        List<Operation> due =
            primitive.operations().stream().filter(it -> it.since() <= jdk.version()).toList();
        if (!due.isEmpty() || primitive.operations().isEmpty()) {
          Members members =
              Members.of(image.getPath("/modules/java.base", primitive.className + ".class"));
          due.forEach(operation -> check(primitive, operation, members));
          if (primitive.view() != null) {
            assertThat(members.fields).containsKey(primitive.view().field());
          }
        }
      }
    }
  }

  private static void check(Primitive primitive, Operation operation, Members members) {
    String what = primitive.className + "." + operation.signature();
    List<Method> found =
        members.methods.stream().filter(it -> operation.matches(it.name, it.descriptor)).toList();
    assertThat(found).as(what).hasSize(1);
    Method method = found.get(0);
    for (Advice advice : operation.advice()) {
      check(what, advice.before(), method, Type.VOID_TYPE, members);
      check(what, advice.after(), method, Type.getReturnType(method.descriptor), members);
      check(what, advice.thrown(), method, OBJECT, members);
    }
  }

  private static void check(
      String what, HookCall call, Method method, Type result, Members members) {
    if (call == null) {
      return;
    }
    List<String> passed = new ArrayList<>();
    for (Argument argument : call.arguments()) {
      Type type =
          switch (argument.kind()) {
            case RESULT -> passed.isEmpty() ? result : Type.VOID_TYPE;
            case THIS -> method.isStatic() ? Type.VOID_TYPE : OBJECT;
            case CLASS, NULL -> OBJECT;
            case FIELD -> members.fields.getOrDefault(argument.field(), Type.VOID_TYPE);
            case PARAMETER -> Type.getArgumentTypes(method.descriptor)[argument.number()];
            case CONSTANT, SITE, MONITOR_SITE -> Type.INT_TYPE;
          };
      passed.add(onStack(type));
    }
    assertThat(Stream.of(Type.getArgumentTypes(call.hook().descriptor)))
        .as("%s calls %s", what, call.hook())
        .map(PrimitiveTableIT::onStack)
        .isEqualTo(passed);
  }

  /** The type as the operand stack has it. */
  private static String onStack(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT, Type.ARRAY -> "reference";
      case Type.BOOLEAN -> "int";
      default -> type.getClassName();
    };
  }

  private record Method(int access, String name, String descriptor) {
    boolean isStatic() {
      return (access & Opcodes.ACC_STATIC) != 0;
    }
  }

  private static final class Members extends ClassVisitor {
    final Map<String, Type> fields = new HashMap<>();
    final List<Method> methods = new ArrayList<>();

    private Members() {
      super(Opcodes.ASM9);
    }

    static Members of(Path classFile) throws IOException {
      Members members = new Members();
      new ClassReader(Files.readAllBytes(classFile)).accept(members, ClassReader.SKIP_CODE);
      return members;
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String descriptor, String signature, Object value) {
      fields.put(name, Type.getType(descriptor));
      return null;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if ((access & Opcodes.ACC_BRIDGE) == 0) {
        methods.add(new Method(access, name, descriptor));
      }
      return null;
    }
  }
}
