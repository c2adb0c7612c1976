package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one thread has declared, or the rules say of it. */
final class ThreadDeclaration {
  static final ThreadSlot<ThreadDeclaration> SLOT = new ThreadSlot<>();

  /** How many open sections and hints change the meaning of an acquisition. */
  int scopes;

  Nesting.@Nullable Hint hint;
  final List<Assertions.Pin> pins = new ArrayList<>(0);
  @Nullable IdentityHashMap<HeldLock, Nesting.Key> keys;

  /** The key that was last given, which no other thread's can replace before it is used. */
  Nesting.@Nullable Key freshKey;

  int nonBlocking;
  boolean awaitsReaders;

  /** What the rules say of a thread with this name. */
  @Nullable String name;

  boolean nonBlockingByRule;
}
