package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Hands each class that the JVM loads or retransforms to a pass, with the hooks silenced. */
public final class Transformer implements ClassFileTransformer {
  private final ClassPass pass;
  private final Watch watch;

  public Transformer(ClassPass pass, Watch watch) {
    this.pass = pass;
    this.watch = watch;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name != null && Weaver.isOffLimits(name)) {
      return null;
    }
    ThreadLocks paused = watch.pause();
    try {
      return pass.rewrite(name, bytes, loader);
    } catch (Throwable failure) { // The JVM would swallow it without a word.
      pass.rewriteFailed(name, failure);
      return null;
    } finally {
      if (paused != null) {
        paused.busy = false;
      }
    }
  }
}
