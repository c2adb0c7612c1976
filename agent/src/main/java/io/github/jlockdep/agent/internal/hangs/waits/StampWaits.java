package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.agent.internal.hangs.waits.Observations.Acquisition;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.StampedLock;

/** A {@code StampedLock} keeps no owner. Only a watched JVM knows who took its stamps. */
final class StampWaits {
  private record Takers(List<Long> writers, List<Long> readers, List<Long> queuedWriters) {}

  private StampWaits() {}

  static boolean isOnStamp(JvmThread thread, Snapshot snapshot) {
    return thread.blocker instanceof StampedLock;
  }

  static Wait onStamp(JvmThread thread, Snapshot snapshot) {
    Object lock = Objects.requireNonNull(thread.blocker);
    Resource target = Locks.explicit(lock, thread, snapshot);
    Takers takers =
        snapshot.once(List.of(Takers.class, new Identity(lock)), () -> takersOf(lock, snapshot));
    boolean writes = takers.queuedWriters.contains(thread.id);
    Wait wait;
    if (!takers.writers.isEmpty()) {
      wait = Wait.owned(writes ? WaitKind.LOCK : WaitKind.READ_LOCK, target, takers.writers);
    } else if (writes) {
      wait = Wait.owned(WaitKind.WRITE_LOCK, target, takers.readers);
    } else {
      wait = Wait.owned(WaitKind.BEHIND_WRITER, target, takers.queuedWriters);
    }
    return wait.owners().isEmpty()
        ? Wait.ownerless(WaitKind.OTHER, target, List.of())
        : wait.inferred(
            "a StampedLock has no owner; this is who took it, and it may have handed the stamp on");
  }

  private static Takers takersOf(Object lock, Snapshot snapshot) {
    Takers takers = new Takers(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (JvmThread thread : snapshot.threads()) {
      for (Acquisition held : Locks.acquired(thread, snapshot)) {
        if (held.lock() == lock && !held.monitor() && thread.thread.isAlive()) {
          (held.mode().shared() ? takers.readers : takers.writers).add(thread.id);
        }
      }
      Acquisition wanted = thread.blocker == lock ? Locks.top(thread, snapshot) : null;
      if (wanted != null && wanted.lock() == lock && !wanted.mode().shared()) {
        takers.queuedWriters.add(thread.id);
      }
    }
    return takers;
  }
}
