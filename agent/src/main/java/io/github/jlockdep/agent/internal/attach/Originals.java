package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.session.Session;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Has the JVM keep the original bytes of the classes that every attach retransforms.
 *
 * <p>The JVM merges each new constant pool into the old one, and adds again any entry that does not
 * equal itself, such as a NaN. Newer JVMs also drop the original bytes when a class is
 * retransformed with no transformer in place, and later rebuild them from the merged pool. Such
 * entries would then triple with each attach and detach, until the pool overflows. Handing the
 * bytes back has them kept even for a class that the weaver leaves alone.
 */
final class Originals implements ClassFileTransformer {
  private final Thread retransformer = Thread.currentThread();
  private final Set<Class<?>> kept;

  private Originals(Set<Class<?>> kept) {
    this.kept = kept;
  }

  /** Retransforms the batch, and keeps the originals of those of its classes that are given. */
  static void retransform(
      List<Class<?>> batch, Set<Class<?>> kept, Session session, Instrumentation instrumentation) {
    Originals transformer = new Originals(kept);
    instrumentation.addTransformer(transformer, true);
    try {
      session.classes.retransform(batch);
    } finally {
      instrumentation.removeTransformer(transformer);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    boolean own = redefined != null && Thread.currentThread() == retransformer;
    return own && kept.contains(redefined) ? bytes : null;
  }
}
