package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.ClassSlot;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Declaration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is declared of one lock class, and what its checks have found. */
final class ClassDeclaration {
  static final ClassSlot<ClassDeclaration> SLOT = new ClassSlot<>();

  @Nullable String alias;
  boolean ignored;
  boolean nonBlocking;

  List<Declaration> levels = List.of();

  /** Matches the names of the classes under which this one may nest. */
  volatile @Nullable String nestLock;

  /** Whether some of its objects have declarations of their own. */
  volatile boolean byObject;

  /** The non-blocking class under which one of these locks was last reported. */
  volatile @Nullable LockClass sleptUnder;

  /** Whether the last such report was for a non-blocking thread instead. */
  volatile boolean sleptOnThread;

  final @Nullable LockClass[] subclasses = new LockClass[Nesting.LEVELS];
}
