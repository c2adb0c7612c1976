package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.List;
import java.util.Objects;

/** Waiting for a semaphore. Only the hooks know who holds its permits. */
final class PermitWaits {
  private PermitWaits() {}

  static boolean isOnPermit(JvmThread thread, Snapshot snapshot) {
    return thread.blocker != null
        && snapshot.observed.holdsOrWantsPermit(thread.id, thread.blocker)
        && !holdersOf(thread.blocker, snapshot).isEmpty();
  }

  static Wait onPermit(JvmThread thread, Snapshot snapshot) {
    Object semaphore = Objects.requireNonNull(thread.blocker);
    Resource target = Locks.explicit(semaphore, thread, snapshot);
    return Wait.owned(WaitKind.PERMIT, target, holdersOf(semaphore, snapshot))
        .inferred("any thread could release a permit");
  }

  private static List<Long> holdersOf(Object semaphore, Snapshot snapshot) {
    return snapshot.once(
        List.of(PermitWaits.class, new Identity(semaphore)),
        () ->
            Snapshot.idsOf(
                snapshot.threads(),
                next ->
                    Locks.acquired(next, snapshot).stream()
                        .anyMatch(held -> held.lock() == semaphore)));
  }
}
