package io.github.jlockdep.agent.internal.session;

import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Spells a test of JUnit 3, JUnit 4 or TestNG as {@code Class#method}. It calls the runner's
 * getters, which is safe only because the runner itself is between two tests. They are in the
 * application's loader, so it takes reflection.
 */
final class TestNames {
  private TestNames() {}

  static String of(@Nullable Object test) {
    try {
      String type = test == null ? "" : test.getClass().getName();
      if (type.equals("org.junit.runner.Description")) {
        return ofDisplayName(String.valueOf(get(test, "getDisplayName")));
      }
      if (type.startsWith("org.testng.")) {
        Object method = type.endsWith("Arguments") ? get(test, "getTestMethod") : test;
        return get(get(method, "getTestClass"), "getName") + "#" + get(method, "getMethodName");
      }
      return type + "#" + get(test, "getName");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknownRunner) {
      return "(unnamed)";
    }
  }

  /** JUnit 4 writes {@code method(Class)}; other runners on top of it write what they like. */
  private static String ofDisplayName(String name) {
    int open = name.lastIndexOf('(');
    return open > 0 && name.endsWith(")")
        ? name.substring(open + 1, name.length() - 1) + "#" + name.substring(0, open)
        : name;
  }

  private static @Nullable Object get(@Nullable Object target, String getter)
      throws ReflectiveOperationException {
    Method method = Objects.requireNonNull(target).getClass().getMethod(getter);
    method.trySetAccessible(); // The class itself need not be public.
    return method.invoke(target);
  }
}
