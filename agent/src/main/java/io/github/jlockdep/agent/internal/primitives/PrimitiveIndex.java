package io.github.jlockdep.agent.internal.primitives;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks things up in {@link JdkPrimitives}. Names of classes have slashes. */
public final class PrimitiveIndex {
  public static final String LOCKS_PACKAGE = JdkPrimitives.LOCKS;
  public static final List<Primitive> ALL = JdkPrimitives.describe();

  private static final Map<String, Primitive> BY_CLASS = new HashMap<>();

  /** By a method's name, then by its class. */
  private static final Map<String, Map<String, CallRole>> ROLES = new HashMap<>();

  private static final Map<String, CallRole> LOCK_ROLES = new HashMap<>();

  /** By name: the methods that have a role in the application's subclasses too. */
  private static final Map<String, List<Operation>> INHERITED = new HashMap<>();

  /** By name: the methods that take advice in the application's subclasses. */
  private static final Map<String, List<Operation>> OVERRIDDEN = new HashMap<>();

  /** The names of the methods that take a time limit. */
  private static final Set<String> TIMED = new HashSet<>();

  static {
    for (Primitive runner : TestRunnerMethods.describe()) {
      BY_CLASS.put(runner.className, runner);
    }
    for (Primitive primitive : ALL) {
      BY_CLASS.put(primitive.className, primitive);
      for (Primitive parent : primitive.interfaces()) {
        addRoles(primitive, parent);
      }
      addRoles(primitive, primitive);
      for (Operation operation : primitive.overridden()) {
        add(OVERRIDDEN, operation);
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

  /** The role of a call through a class of the application's, if that is a primitive's subclass. */
  public static CallRole inheritedRole(String method, String descriptor) {
    Operation found = find(INHERITED, method, descriptor);
    return found == null ? CallRole.NONE : found.role();
  }

  /** The hooks of a method of the application's that may override a primitive's. */
  public static List<Advice> adviceForOverride(String method, String descriptor) {
    Operation found = find(OVERRIDDEN, method, descriptor);
    return found == null ? List.of() : found.advice();
  }

  /** Whether only the application's calls of the class have roles. */
  public static boolean isSubclassed(String className) {
    Primitive primitive = BY_CLASS.get(className);
    return primitive != null && primitive.isSubclassed();
  }

  /** Whether some primitive has a method of this name with a time limit. */
  public static boolean mayBeTimed(String method) {
    return TIMED.contains(method);
  }

  public static boolean inLocksPackage(String className) {
    return className.startsWith(LOCKS_PACKAGE);
  }

  private static @Nullable Operation find(
      Map<String, List<Operation>> byName, String method, String descriptor) {
    for (Operation operation : byName.getOrDefault(method, List.of())) {
      if (operation.matches(method, descriptor)) {
        return operation;
      }
    }
    return null;
  }

  private static void add(Map<String, List<Operation>> byName, Operation operation) {
    List<Operation> named = new ArrayList<>(byName.getOrDefault(operation.name(), List.of()));
    named.add(operation);
    byName.put(operation.name(), named);
  }

  private static void addRoles(Primitive primitive, Primitive declarer) {
    for (Operation operation : declarer.operations()) {
      if (operation.signature().endsWith("long, TimeUnit)")) {
        TIMED.add(operation.name());
      }
      if (operation.role() != CallRole.NONE) {
        addRole(primitive.className, operation.name(), operation.role());
        if (primitive.isSubclassed()) {
          add(INHERITED, operation);
        }
      }
    }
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
