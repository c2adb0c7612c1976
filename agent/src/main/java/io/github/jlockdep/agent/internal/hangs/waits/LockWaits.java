package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Locks on the JDK's queued synchronizers, its own and a library's, and their conditions. */
final class LockWaits {
  private static final String JDK_LOCKS = "java.util.concurrent.locks.Reentrant";

  private LockWaits() {}

  static boolean isOnLock(JvmThread thread, Snapshot snapshot) {
    Object sync = thread.blocker;
    return sync != null && (isOfJdk(sync) || Synchronizers.ownerOf(sync) != null);
  }

  static @Nullable Wait onLock(JvmThread thread, Snapshot snapshot) {
    return onLock(thread, Objects.requireNonNull(thread.blocker), snapshot);
  }

  static boolean isOnCondition(JvmThread thread, Snapshot snapshot) {
    return Synchronizers.lockOfCondition(thread.blocker) != null;
  }

  static @Nullable Wait onCondition(JvmThread thread, Snapshot snapshot) {
    Object sync = Objects.requireNonNull(Synchronizers.lockOfCondition(thread.blocker));
    // A signal only moves the thread to the lock's queue: it stays parked on the condition.
    if (Synchronizers.placeOf(thread, sync, snapshot) != null) {
      return onLock(thread, sync, snapshot);
    }
    Thread owner = Synchronizers.ownerOf(sync);
    String user = Frames.calledClass(thread.stack, "");
    if (owner == null && !user.isEmpty()) { // A queue or a barrier, whose lock is its own affair.
      return Wait.ownerless(WaitKind.OTHER, Resource.other(new Identity(sync), user), List.of());
    }
    List<Long> owners = owner == null ? List.of() : List.of(snapshot.idOf(owner));
    return Wait.owned(WaitKind.NOTIFICATION, Locks.explicit(sync, thread, snapshot), owners);
  }

  private static @Nullable Wait onLock(JvmThread thread, Object sync, Snapshot snapshot) {
    Synchronizers.Place place = Synchronizers.placeOf(thread, sync, snapshot);
    if (place == null) {
      return null;
    }
    Resource lock = Locks.explicit(sync, thread, snapshot);
    Thread owner = Synchronizers.ownerOf(sync);
    if (owner != null) {
      WaitKind kind = place.shared() ? WaitKind.READ_LOCK : WaitKind.LOCK;
      Wait wait = Wait.owned(kind, lock, List.of(snapshot.idOf(owner)));
      boolean mayBeHandedOn = place.shared() || owner == thread.thread || !owner.isAlive();
      return isOfJdk(sync) || !mayBeHandedOn
          ? wait
          : wait.inferred("this lock is a library's own, and might be released by another thread");
    }
    if (!ReadLocks.isReadWriteLock(sync)) {
      return null;
    }
    if (!place.shared()) {
      return ReadLocks.waitOfWriter(sync, lock, snapshot);
    }
    Thread writer = place.writerAhead();
    return writer == null
        ? null
        : Wait.owned(WaitKind.BEHIND_WRITER, lock, List.of(snapshot.idOf(writer)));
  }

  private static boolean isOfJdk(Object sync) {
    return sync.getClass().getName().startsWith(JDK_LOCKS);
  }
}
