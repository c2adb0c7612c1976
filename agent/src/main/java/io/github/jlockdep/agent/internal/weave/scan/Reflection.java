package io.github.jlockdep.agent.internal.weave.scan;

import org.jspecify.annotations.Nullable;

/** The reflective calls that initialize a class, and where each keeps that class or its member. */
public enum Reflection {
  /** It returns the class. */
  RESULT,
  /** The same, and its second argument says whether to initialize. */
  RESULT_IF_ASKED,
  /** The receiver or argument on top of the operand stack. */
  TOP,
  /** The one beneath one more value. */
  SECOND,
  THIRD;

  static boolean mayUseClass(ClassFile file, int method) {
    return of(file, method) != null;
  }

  public static @Nullable Reflection of(ClassFile file, int method) {
    String name = file.memberName(method);
    return switch (file.memberOwner(method)) {
      case "java/lang/Class" -> ofClass(name, file.memberDescriptor(method));
      case "java/lang/Enum" -> name.equals("valueOf") ? SECOND : null;
      case "java/lang/invoke/MethodHandles$Lookup" -> name.equals("ensureInitialized") ? TOP : null;
      case "java/lang/reflect/Constructor" -> name.equals("newInstance") ? SECOND : null;
      case "java/lang/reflect/Method" -> name.equals("invoke") ? THIRD : null;
      case "java/lang/reflect/Field" -> ofField(name, file.memberDescriptor(method));
      default -> null;
    };
  }

  private static @Nullable Reflection ofClass(String name, String descriptor) {
    if (name.equals("forName") && descriptor.startsWith("(Ljava/lang/String;")) {
      return descriptor.startsWith("(Ljava/lang/String;Z") ? RESULT_IF_ASKED : RESULT;
    }
    return name.equals("newInstance") || name.equals("getEnumConstants") ? TOP : null;
  }

  /** A long or a double would lie too deep to reach beneath. */
  private static @Nullable Reflection ofField(String name, String descriptor) {
    if (!descriptor.startsWith("(Ljava/lang/Object;")
        || name.equals("setLong")
        || name.equals("setDouble")) {
      return null;
    }
    return name.startsWith("get") ? SECOND : name.startsWith("set") ? THIRD : null;
  }
}
