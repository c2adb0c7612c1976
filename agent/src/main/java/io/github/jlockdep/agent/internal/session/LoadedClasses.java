package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.weave.Weaver;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Weaves the classes that were loaded before the agent. Only those with locks are retransformed.
 */
public final class LoadedClasses {
  private final Instrumentation instrumentation;
  private final Weaver weaver;
  private final Set<Class<?>> examined = new HashSet<>();
  private final List<Class<?>> chosen = new ArrayList<>();

  private @Nullable Predicate<Class<?>> wantedToo;

  LoadedClasses(Instrumentation instrumentation, Weaver weaver) {
    this.instrumentation = instrumentation;
    this.weaver = weaver;
  }

  /**
   * Has the session add its transformers too. A class that the transformer itself causes to load is
   * not passed to it, so the first look comes before, and loads what the scan needs.
   */
  void weave(Session session) {
    ClassFiles files = new ClassFiles();
    examine(instrumentation.getAllLoadedClasses(), files);
    session.addTransformers();
    examine(instrumentation.getAllLoadedClasses(), files);
    retransform(chosen);
    examined.clear();
    chosen.clear();
  }

  /** Names classes that a later pass needs, though they may have no locks. */
  void alsoWeave(Predicate<Class<?>> wanted) {
    wantedToo = wanted;
  }

  private void examine(Class<?>[] classes, ClassFiles files) {
    for (Class<?> type : classes) {
      if (examined.add(type)
          && (needsHooks(type, files)
              || (wantedToo != null && wantedToo.test(type) && canWeave(type)))) {
        chosen.add(type);
      }
    }
  }

  public boolean canWeave(Class<?> type) {
    return !type.isArray()
        && !Weaver.isOffLimits(type.getName().replace('.', '/'))
        && instrumentation.isModifiableClass(type);
  }

  public boolean needsHooks(Class<?> type, ClassFiles files) {
    if (!canWeave(type)) {
      return false;
    }
    String name = type.getName().replace('.', '/');
    if (weaver.isNotWorthReading(name)) {
      return false;
    }
    try {
      byte[] bytes = files.read(type, name);
      return bytes == null || weaver.needsHooks(name, bytes, type.getClassLoader());
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      return true;
    }
  }

  /** One class that the JVM refuses fails its whole batch, which is then halved. */
  public void retransform(List<Class<?>> batch) {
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
