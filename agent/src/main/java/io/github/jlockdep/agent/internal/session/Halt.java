package io.github.jlockdep.agent.internal.session;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ends the JVM with a status that the user's options call for. Test runners and build tools often
 * install a security manager that refuses every exit, which would turn that status into 0.
 */
public final class Halt {
  /** From this release on, there is no security manager. */
  public static final int WITHOUT_SECURITY_MANAGER = 24;

  private final @Nullable Method unchecked;

  /** Make it early: a security manager that comes later may refuse reflection too. */
  public Halt(Instrumentation instrumentation) {
    unchecked =
        Runtime.version().feature() < WITHOUT_SECURITY_MANAGER ? find(instrumentation) : null;
  }

  public void with(int status) {
    try {
      Runtime.getRuntime().halt(status);
    } catch (RuntimeException | Error refused) { // Traps throw exceptions of their own.
      if (unchecked == null) {
        throw refused;
      }
      try {
        unchecked.invoke(null, status);
      } catch (ReflectiveOperationException failure) {
        throw new IllegalStateException(failure);
      }
    }
  }

  private static @Nullable Method find(Instrumentation instrumentation) {
    try {
      Map<String, Set<Module>> opens = Map.of("java.lang", Set.of(Halt.class.getModule()));
      instrumentation.redefineModule(
          Object.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
      Method halt = Class.forName("java.lang.Shutdown").getDeclaredMethod("halt", int.class);
      halt.setAccessible(true);
      return halt;
    } catch (ReflectiveOperationException | SecurityException unavailable) {
      return null;
    }
  }
}
