package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;

/** How later layers hear of news in the order of locks. Called under the graph's lock. */
public interface OrderListener {
  /** An edge between two locks has one of its first few witnesses. */
  default void witnessAdded(Witness witness, ThreadEvent event) {}

  /** The chain on the thread's stack has its edges. */
  default void chainChecked(ThreadEvent event) {}

  /** Readers of the class can be blocked from now on. */
  default void writerSeen(LockClass lockClass, ThreadEvent event) {}
}
