package io.github.jlockdep.agent.internal.primitives;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks things up in {@link JdkPrimitives}. Names of classes have slashes. */
public final class PrimitiveIndex {
  public static final String LOCKS_PACKAGE = JdkPrimitives.LOCKS;
  public static final List<Primitive> ALL = JdkPrimitives.describe();

  private static final Map<String, Primitive> BY_CLASS = new HashMap<>();

  /** By a method's name, then by its class. */
  private static final Map<String, Map<String, CallRole>> ROLES = new HashMap<>();

  private static final Map<String, CallRole> LOCK_ROLES = new HashMap<>();

  static {
    for (Primitive runner : TestRunnerMethods.describe()) {
      BY_CLASS.put(runner.className, runner);
    }
    for (Primitive primitive : ALL) {
      BY_CLASS.put(primitive.className, primitive);
      for (Operation operation : primitive.operations()) {
        if (operation.role() != CallRole.NONE) {
          addRole(primitive.className, operation.name(), operation.role());
        }
      }
    }
  }

  private PrimitiveIndex() {}

  public static @Nullable Primitive find(String className) {
    return BY_CLASS.get(className);
  }

  public static InstanceKind kindOf(String className) {
    Primitive primitive = BY_CLASS.get(className);
    return primitive == null ? InstanceKind.OTHER : primitive.kind;
  }

  /** False if a method of this name has no role in any class. */
  public static boolean mayHaveRole(String method) {
    return ROLES.containsKey(method);
  }

  /**
   * The role of a call. Where the table lacks a type of the locks package, as it does the
   * interfaces, the first class of that package with such a method stands in.
   */
  public static CallRole roleOf(String className, String method) {
    CallRole role = ROLES.getOrDefault(method, Map.of()).get(className);
    if (role == null && inLocksPackage(className)) {
      role = LOCK_ROLES.get(method);
    }
    return role == null ? CallRole.NONE : role;
  }

  public static boolean inLocksPackage(String className) {
    return className.startsWith(LOCKS_PACKAGE);
  }

  private static void addRole(String className, String method, CallRole role) {
    Map<String, CallRole> byClass = ROLES.get(method);
    if (byClass == null) {
      byClass = new HashMap<>();
      ROLES.put(method, byClass);
    }
    byClass.put(className, role);
    if (inLocksPackage(className)) {
      LOCK_ROLES.putIfAbsent(method, role);
    }
  }
}
