package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.naming.WaitNode;
import org.jspecify.annotations.Nullable;

/** What a thread is working towards while others may wait: its end, a task, or an initializer. */
final class Provider {
  final @Nullable Provider outer;

  /** Null for a task that nobody can wait for, and once the task has delivered. */
  @Nullable WaitNode node;

  Initializers.@Nullable Run initializer;

  Provider(@Nullable Provider outer, @Nullable WaitNode node) {
    this.outer = outer;
    this.node = node;
  }
}
