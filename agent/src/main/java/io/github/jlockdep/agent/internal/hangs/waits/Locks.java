package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread.Monitor;
import io.github.jlockdep.agent.internal.hangs.waits.Observations.Acquisition;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.ThreadSample.Hold;
import io.github.jlockdep.core.internal.model.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the locks that threads hold and want: by lock class if watched, or else by type. */
final class Locks {
  private record MonitorKey(String type, int hash, long ownerId) {}

  private Locks() {}

  /** The lock that a thread is parked on. */
  static Resource explicit(Object lock, JvmThread waiter, Snapshot snapshot) {
    for (Acquisition asked : snapshot.observed.locksOf(waiter.id)) {
      if (asked.lock() == lock && !asked.monitor()) {
        return resource(asked);
      }
    }
    return Resource.lock(new Identity(lock), Resource.publicName(lock.getClass().getName()));
  }

  /** The monitor that a thread wants or waits on. */
  static Resource monitor(Monitor monitor, JvmThread waiter, long ownerId, Snapshot snapshot) {
    Acquisition top = top(waiter, snapshot);
    List<Acquisition> owned = new ArrayList<>(snapshot.observed.locksOf(ownerId));
    owned.removeIf(held -> !held.monitor() || !monitor.mayBe(held.lock()));
    if (top != null
        && top.monitor()
        && monitor.mayBe(top.lock())
        && (owned.isEmpty() || owned.stream().anyMatch(held -> held.lock() == top.lock()))) {
      return resource(top);
    }
    return owned.size() == 1 ? resource(owned.get(0)) : byType(monitor, ownerId, snapshot);
  }

  /** Outermost first. */
  static List<Hold> heldBy(JvmThread thread, Snapshot snapshot) {
    List<Acquisition> seen = acquired(thread, snapshot);
    List<Hold> holds = new ArrayList<>();
    for (Monitor monitor : thread.heldMonitors) {
      if (seen.stream().noneMatch(held -> held.monitor() && monitor.mayBe(held.lock()))) {
        String at = monitor.frame() == null ? null : Frames.spell(monitor.frame());
        holds.add(new Hold(byType(monitor, thread.id, snapshot), Mode.WRITE, at));
      }
    }
    seen.forEach(held -> holds.add(new Hold(resource(held), held.mode(), held.at())));
    return holds;
  }

  /** What the hooks saw the thread take, without what it still wants or has given up to wait. */
  static List<Acquisition> acquired(JvmThread thread, Snapshot snapshot) {
    List<Acquisition> seen = new ArrayList<>(snapshot.observed.locksOf(thread.id));
    Monitor awaited = thread.monitor;
    for (int i = seen.size() - 1; i >= 0; i--) {
      Object lock = seen.get(i).lock();
      boolean wanted =
          seen.get(i).monitor()
              ? awaited != null && awaited.mayBe(lock) && !holdsAnother(thread, seen, awaited)
              : lock == thread.blocker || lock == Synchronizers.lockOfCondition(thread.blocker);
      if (wanted) {
        seen.remove(i);
        break;
      }
    }
    return seen;
  }

  static @Nullable Acquisition top(JvmThread thread, Snapshot snapshot) {
    List<Acquisition> seen = snapshot.observed.locksOf(thread.id);
    return seen.isEmpty() ? null : seen.get(seen.size() - 1);
  }

  /** Whether the JVM accounts for every entry with the awaited hash: they are other objects. */
  private static boolean holdsAnother(JvmThread thread, List<Acquisition> seen, Monitor awaited) {
    return seen.stream().filter(next -> next.monitor() && awaited.mayBe(next.lock())).count()
        <= thread.heldMonitors.stream()
            .filter(held -> held.hash() == awaited.hash() && held.type().equals(awaited.type()))
            .count();
  }

  private static Resource resource(Acquisition acquisition) {
    return new Resource(new Identity(acquisition.lock()), acquisition.name());
  }

  private static Resource byType(Monitor monitor, long ownerId, Snapshot snapshot) {
    MonitorKey key = new MonitorKey(monitor.type(), monitor.hash(), ownerId);
    if (!snapshot.hasStacks || !monitor.type().equals("java.lang.Class")) {
      return Resource.lock(key, monitor.type());
    }
    return snapshot.once(
        key,
        () -> {
          List<Class<?>> fitting =
              Arrays.stream(snapshot.jvm.loadedClasses()).filter(monitor::mayBe).toList();
          return Resource.lock(
              key, fitting.size() == 1 ? fitting.get(0).getName() + ".class" : monitor.type());
        });
  }
}
