package io.github.jlockdep.agent.internal.weave;

import org.jspecify.annotations.Nullable;

/** One rewriting of class files, which a {@link Transformer} runs. Names have slashes. */
public interface ClassPass {
  /** The changed class, or null to leave it as it is. */
  byte @Nullable [] rewrite(@Nullable String name, byte[] bytes, @Nullable ClassLoader loader);

  /** Tells the user that {@link #rewrite} threw, so that the class stays as it was. */
  void rewriteFailed(@Nullable String name, Throwable failure);
}
