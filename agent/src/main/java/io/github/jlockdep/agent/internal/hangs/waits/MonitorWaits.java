package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Entering a monitor, and {@code Object.wait}. */
final class MonitorWaits {
  private MonitorWaits() {}

  static @Nullable Wait onEntry(JvmThread thread, Snapshot snapshot) {
    long owner = ownerOf(thread, snapshot);
    JvmThread.Monitor monitor = thread.monitor;
    return monitor == null || owner == JvmThread.NOBODY
        ? null
        : Wait.owned(
            WaitKind.LOCK, Locks.monitor(monitor, thread, owner, snapshot), List.of(owner));
  }

  static boolean isInWait(JvmThread thread, Snapshot snapshot) {
    return thread.blocker == null && thread.monitor != null;
  }

  static @Nullable Wait inWait(JvmThread thread, Snapshot snapshot) {
    long owner = ownerOf(thread, snapshot);
    JvmThread.Monitor monitor = thread.monitor;
    if (monitor == null) {
      return null;
    }
    Resource target = Locks.monitor(monitor, thread, owner, snapshot);
    return Wait.owned(
        WaitKind.NOTIFICATION, target, owner == JvmThread.NOBODY ? List.of() : List.of(owner));
  }

  /** The JVM names the owner only where both threads are platform threads. */
  private static long ownerOf(JvmThread thread, Snapshot snapshot) {
    if (snapshot.thread(thread.ownerId) != null) {
      return thread.ownerId == thread.id ? JvmThread.NOBODY : thread.ownerId;
    }
    if (!snapshot.hasStacks
        || !snapshot.once(
            MonitorWaits.class, () -> snapshot.threads().stream().anyMatch(next -> next.virtual))) {
      return JvmThread.NOBODY;
    }
    snapshot.jvm.readMonitorObjects(thread);
    JvmThread.Monitor monitor = thread.monitor;
    Map<Object, Long> owners = snapshot.once(JvmThread.Monitor.class, () -> owners(snapshot));
    long owner =
        monitor == null
            ? JvmThread.NOBODY
            : owners.getOrDefault(monitor.object(), JvmThread.NOBODY);
    return owner == thread.id ? JvmThread.NOBODY : owner;
  }

  /** Of the monitors of all threads that stand still. Others cannot be part of a hang. */
  private static Map<Object, Long> owners(Snapshot snapshot) {
    IdentityHashMap<Object, Long> owners = new IdentityHashMap<>();
    for (JvmThread thread : snapshot.threads()) {
      snapshot.jvm.readMonitorObjects(thread);
      for (JvmThread.Monitor held : thread.heldMonitors) {
        if (held.object() != null) {
          owners.put(held.object(), thread.id);
        }
      }
    }
    return owners;
  }
}
