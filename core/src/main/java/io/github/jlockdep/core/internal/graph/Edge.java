package io.github.jlockdep.core.internal.graph;

import org.jspecify.annotations.Nullable;

/** An edge between lock classes or between lock objects, as the cycle search sees it. */
public interface Edge<E extends Edge<E>> {
  /** The held node. Nodes are compared by identity. */
  Object source();

  /** The wanted node. */
  Object target();

  boolean heldShared();

  /** Whether the wanting thread gets past readers of the target: the kernel's R. */
  boolean passesReaders();

  /** All that was held, the source included. */
  HeldSet held();

  /** The first of the edges that leave the target. */
  @Nullable E firstSuccessor();

  /** The next edge that leaves the source. */
  @Nullable E nextSibling();
}
