package io.github.jlockdep.agent.internal.steering;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import org.jspecify.annotations.Nullable;

/** A thread at the site of its party: what it holds, and what it is about to take. */
final class Arrival {
  final Party party;
  final ThreadLocks thread;

  /** Set when the thread may go on before its time is up. */
  volatile boolean released;

  /** Null where only the class is known. */
  private final @Nullable Object wanted;

  /** How many entries of the thread's stack it holds; one more may be the wanted lock. */
  private final int depth;

  Arrival(Party party, ThreadLocks thread, @Nullable Object wanted, int depth) {
    this.party = party;
    this.thread = thread;
    this.wanted = wanted;
    this.depth = depth;
  }

  /** Whether this thread would have to wait for the other, which is standing still. */
  boolean needs(Arrival other) {
    if (other == this) {
      return false;
    }
    boolean readsOnly = party.edge.wantedMode().shared();
    if (wanted == null) {
      return isSame(party.edge.wanted().id(), other.party.edge.held().id());
    }
    for (int i = 0; i < other.depth; i++) {
      HeldLock held = other.thread.at(i);
      if (held.lock() == wanted && !(readsOnly && held.heldMode().shared())) {
        return true;
      }
    }
    return false;
  }

  /** By what stays the same from run to run. */
  static boolean isSame(LockName left, LockName right) {
    return left.stableName().equals(right.stableName());
  }
}
