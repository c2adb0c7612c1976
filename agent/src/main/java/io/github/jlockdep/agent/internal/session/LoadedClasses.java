package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.weave.Transformer;
import io.github.jlockdep.agent.internal.weave.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Weaves the classes that were loaded before the agent. Only those with locks are retransformed.
 */
final class LoadedClasses {
  private final Instrumentation instrumentation;
  private final Weaver weaver;
  private final Set<Class<?>> examined = new HashSet<>();
  private final List<Class<?>> chosen = new ArrayList<>();

  LoadedClasses(Instrumentation instrumentation, Weaver weaver) {
    this.instrumentation = instrumentation;
    this.weaver = weaver;
  }

  /**
   * Installs the transformer too. A class that the transformer itself causes to load is not passed
   * to it, so the first look comes before, and loads what the scan needs.
   */
  void weave(Transformer transformer) {
    examine(instrumentation.getAllLoadedClasses());
    instrumentation.addTransformer(transformer, true);
    examine(instrumentation.getAllLoadedClasses());
    retransform(chosen);
  }

  private void examine(Class<?>[] classes) {
    for (Class<?> type : classes) {
      if (!type.isArray() && examined.add(type) && needsHooks(type)) {
        chosen.add(type);
      }
    }
  }

  private boolean needsHooks(Class<?> type) {
    String name = type.getName().replace('.', '/');
    if (Weaver.isOffLimits(name) || !instrumentation.isModifiableClass(type)) {
      return false;
    }
    try (InputStream in = type.getModule().getResourceAsStream(name + ".class")) {
      return in == null || weaver.needsHooks(in.readAllBytes(), type.getClassLoader());
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      return true;
    }
  }

  /** One class that the JVM refuses fails its whole batch, which is then halved. */
  private void retransform(List<Class<?>> batch) {
    try {
      instrumentation.retransformClasses(batch.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError failure) {
      if (batch.size() == 1) {
        weaver.failed(batch.get(0).getName(), failure.toString());
      } else {
        retransform(batch.subList(0, batch.size() / 2));
        retransform(batch.subList(batch.size() / 2, batch.size()));
      }
    }
  }
}
