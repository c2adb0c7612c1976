package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Hands each class that the JVM loads or retransforms to the weaver. */
public final class Transformer implements ClassFileTransformer {
  private final Weaver weaver;
  private final Watch watch;

  public Transformer(Weaver weaver, Watch watch) {
    this.weaver = weaver;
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
      return name == null || weaver.mayNeedHooks(name, bytes) ? weaver.weave(bytes, loader) : null;
    } catch (Throwable failure) { // The JVM would swallow it without a word.
      weaver.failed(name == null ? "a class" : name.replace('/', '.'), failure.toString());
      return null;
    } finally {
      if (paused != null) {
        paused.busy = false;
      }
    }
  }
}
