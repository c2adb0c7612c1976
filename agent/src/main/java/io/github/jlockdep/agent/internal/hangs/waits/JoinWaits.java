package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.agent.internal.hangs.waits.Observations.Acquisition;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** {@code Thread.join}: a wait on a platform thread's monitor, or on a virtual thread's latch. */
final class JoinWaits {
  private static final JdkField TERMINATION =
      new JdkField("java.lang.VirtualThread", "termination");
  private static final JdkField SYNC = new JdkField(CountDownLatch.class, "sync");

  private JoinWaits() {}

  static boolean isJoining(JvmThread thread, Snapshot snapshot) {
    return snapshot.hasStacks
        ? Frames.waitsIn(thread.stack, "java.lang.Thread", "join")
        : seenJoining(thread, snapshot) != null || byLatch(thread, snapshot) != null;
  }

  static @Nullable Wait onJoin(JvmThread thread, Snapshot snapshot) {
    List<Long> joined = joinedBy(thread, snapshot);
    return joined.isEmpty()
        ? null
        : Wait.owned(WaitKind.JOIN, Resource.other(joined, "a thread"), joined);
  }

  /** Where only a hash is known, all threads that have it: one of them is the right one. */
  private static List<Long> joinedBy(JvmThread thread, Snapshot snapshot) {
    Thread known =
        thread.blocker == null ? seenJoining(thread, snapshot) : byLatch(thread, snapshot);
    if (known != null) {
      return known.isAlive() ? List.of(snapshot.idOf(known)) : List.of();
    }
    JvmThread.Monitor hashed = thread.monitor;
    if (hashed == null || thread.blocker != null) {
      return List.of();
    }
    List<JvmThread> alike =
        snapshot
            .once(JoinWaits.class, () -> byHash(snapshot))
            .getOrDefault(hashed.hash(), List.of());
    if (alike.size() > 1) {
      snapshot.jvm.readMonitorObjects(thread);
    }
    JvmThread.Monitor monitor = thread.monitor == null ? hashed : thread.monitor;
    return Snapshot.idsOf(alike, next -> next.thread.isAlive() && monitor.mayBe(next.thread));
  }

  private static @Nullable Thread seenJoining(JvmThread thread, Snapshot snapshot) {
    Acquisition top = thread.blocker == null ? Locks.top(thread, snapshot) : null;
    boolean inJoin = top != null && String.valueOf(top.at()).startsWith("java.lang.Thread.join(");
    return top != null && inJoin && top.lock() instanceof Thread joined ? joined : null;
  }

  private static @Nullable Thread byLatch(JvmThread thread, Snapshot snapshot) {
    Object blocker = thread.blocker;
    if (blocker == null || !blocker.getClass().getName().endsWith("CountDownLatch$Sync")) {
      return null;
    }
    return snapshot.once(TERMINATION, () -> latches(snapshot)).get(blocker);
  }

  private static Map<Object, Thread> latches(Snapshot snapshot) {
    IdentityHashMap<Object, Thread> threads = new IdentityHashMap<>();
    for (JvmThread thread : snapshot.threads()) {
      Object sync = thread.virtual ? SYNC.of(TERMINATION.of(thread.thread)) : null;
      if (sync != null) {
        threads.put(sync, thread.thread);
      }
    }
    return threads;
  }

  private static Map<Integer, List<JvmThread>> byHash(Snapshot snapshot) {
    Map<Integer, List<JvmThread>> threads = new HashMap<>();
    for (JvmThread thread : snapshot.threads()) {
      if (!thread.virtual) {
        int hash = System.identityHashCode(thread.thread);
        threads.computeIfAbsent(hash, none -> new ArrayList<>()).add(thread);
      }
    }
    return threads;
  }
}
