package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.ClassSlot;
import org.jspecify.annotations.Nullable;

/** How one lock class stands to the contexts. */
final class ClassContexts {
  static final ClassSlot<ClassContexts> SLOT = new ClassSlot<>();

  /** The sets of contexts that, by a rule, a holder may wait for and keeps out. */
  int awaits;

  int masks;

  /** Whether an edge into the class completed a path from a safe class to an unsafe one. */
  volatile boolean completesUnsafePath;

  volatile @Nullable Usage usage;
}
