package io.github.jlockdep.agent.internal.guards;

import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of one class, read from its file: several of the annotation types are not kept
 * for reflection, and none need be on the class path. Any annotation that is named {@code
 * GuardedBy} and has a text for its value counts, so relocated copies do too.
 */
final class GuardedMembers extends ClassVisitor {
  final String name;
  final @Nullable String parent;

  /** All fields, since one without a guard hides an inherited one. */
  final Map<String, Field> fields = new HashMap<>();

  /** The guards of methods, by name and descriptor. */
  final Map<String, String> methods = new HashMap<>(0);

  record Field(String declarer, int access, @Nullable String guard) {}

  GuardedMembers(ClassReader file) {
    super(Opcodes.ASM9);
    name = file.getClassName();
    parent = file.getSuperName();
    file.accept(this, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
  }

  @Override
  public FieldVisitor visitField(
      int access, String field, String descriptor, String signature, Object constant) {
    fields.put(field, new Field(name, access, null));
    return new FieldVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
        return guardIn(type, field, access);
      }
    };
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String method, String descriptor, String signature, String[] exceptions) {
    // A bridge has a copy of the annotation, and calls the method that it was copied from.
    if ((access & Opcodes.ACC_SYNTHETIC) != 0 || method.startsWith("<")) {
      return null;
    }
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
        return guardIn(type, method + descriptor, access);
      }
    };
  }

  private @Nullable AnnotationVisitor guardIn(String type, String member, int access) {
    if (!type.endsWith("/GuardedBy;")) {
      return null;
    }
    return new AnnotationVisitor(Opcodes.ASM9) {
      @Override
      public void visit(String element, Object value) {
        if (element.equals("value") && value instanceof String guard) {
          if (fields.containsKey(member)) {
            fields.put(member, new Field(name, access, guard.strip()));
          } else {
            methods.put(member, guard.strip());
          }
        }
      }
    };
  }
}
