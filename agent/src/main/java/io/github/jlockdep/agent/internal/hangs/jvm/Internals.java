package io.github.jlockdep.agent.internal.hangs.jvm;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Calls private methods of the JDK. Their packages are opened to jlockdep's loader alone. */
final class Internals {
  private final Instrumentation instrumentation;
  private final Map<String, Method> methods = new HashMap<>();

  Internals(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** The class must have only one method of this name and number of parameters. */
  @Nullable Object call(Class<?> type, String name, @Nullable Object receiver, Object... arguments)
      throws ReflectiveOperationException {
    String key = type.getName() + "." + name;
    Method method = methods.get(key);
    if (method == null) {
      method = find(type, name, arguments.length);
      methods.put(key, method);
    }
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException failure) {
      if (failure.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw failure;
    }
  }

  private Method find(Class<?> type, String name, int parameters) throws NoSuchMethodException {
    Map<String, Set<Module>> opens =
        Map.of(type.getPackageName(), Set.of(Internals.class.getModule()));
    instrumentation.redefineModule(type.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == parameters) {
        method.setAccessible(true);
        return method;
      }
    }
    throw new NoSuchMethodException(type.getName() + "." + name);
  }
}
