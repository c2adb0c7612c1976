package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wait without a time limit. Threads are given by their ids.
 *
 * @param owners the threads that have to get on first; none if they cannot be known
 * @param inference why the owners are thought to be the owners, where that is not proved. Such a
 *     wait is never part of a certain hang
 * @param helpers where no owner is known, the threads that might be working to end the wait. While
 *     one of them gets on, the wait is no stall
 */
public record Wait(
    WaitKind kind,
    Resource target,
    List<Long> owners,
    @Nullable String inference,
    List<Long> helpers) {

  public static Wait owned(WaitKind kind, Resource target, List<Long> owners) {
    return new Wait(kind, target, owners, null, List.of());
  }

  public static Wait ownerless(WaitKind kind, Resource target, List<Long> helpers) {
    return new Wait(kind, target, List.of(), null, helpers);
  }

  public Wait inferred(String why) {
    return new Wait(kind, target, owners, why, helpers);
  }

  /** The threads whose own waits decide whether this one can end. */
  public List<Long> dependsOn() {
    return owners.isEmpty() ? helpers : owners;
  }

  /** Whether it takes a thread that cannot be known to end the wait. */
  boolean needsUnknownThread() {
    return owners.isEmpty() || kind.requires() == WaitKind.Requires.OWNERS_AND_SIGNAL;
  }

  boolean sameAs(Wait other) {
    return kind == other.kind
        && target.key().equals(other.target.key())
        && owners.equals(other.owners);
  }
}
