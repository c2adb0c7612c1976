package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** The fields of the JDK's two queued synchronizers, which its locks and many others build on. */
final class Synchronizers {
  /** The queue changes while it is read, so a walk needs a bound. */
  private static final int LONGEST_QUEUE = 1 << 20;

  private static final JdkField OWNER =
      new JdkField(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private static final Fields INT = new Fields(AbstractQueuedSynchronizer.class.getName());
  private static final Fields LONG = new Fields(AbstractQueuedLongSynchronizer.class.getName());

  private record Fields(
      JdkField state, JdkField head, JdkField next, JdkField waiter, JdkField conditionsLock) {
    Fields(String type) {
      this(
          new JdkField(type, "state"),
          new JdkField(type, "head"),
          new JdkField(type + "$Node", "next"),
          new JdkField(type + "$Node", "waiter"),
          new JdkField(type + "$ConditionObject", "this$0"));
    }
  }

  /**
   * A thread's place in a synchronizer's queue.
   *
   * @param writerAhead the nearest thread before it that wants exclusive access
   */
  record Place(boolean shared, @Nullable Thread writerAhead) {}

  private Synchronizers() {}

  static @Nullable Thread ownerOf(@Nullable Object sync) {
    return sync instanceof AbstractOwnableSynchronizer ? (Thread) OWNER.of(sync) : null;
  }

  /** Null for anything but a condition. */
  static @Nullable Object lockOfCondition(@Nullable Object blocker) {
    JdkField lock = INT.conditionsLock.isIn(blocker) ? INT.conditionsLock : LONG.conditionsLock;
    return lock.exists() && lock.isIn(blocker) ? lock.of(blocker) : null;
  }

  /** A read-write lock counts its read holds in the upper half of its state. */
  static long readHolds(Object sync) {
    return sync instanceof AbstractQueuedSynchronizer
        ? (int) INT.state.numberOf(sync) >>> Short.SIZE
        : LONG.state.numberOf(sync) >>> Integer.SIZE;
  }

  /** Null if the thread is not in the queue. */
  static @Nullable Place placeOf(JvmThread thread, Object sync, Snapshot snapshot) {
    return snapshot
        .once(List.of(Place.class, new Identity(sync)), () -> queueOf(sync))
        .get(thread.id);
  }

  private static Map<Long, Place> queueOf(Object sync) {
    Fields fields = sync instanceof AbstractQueuedSynchronizer ? INT : LONG;
    Map<Long, Place> places = new HashMap<>();
    Thread writer = null;
    Object node = fields.next.of(fields.head.of(sync));
    for (int i = 0; node != null && i < LONGEST_QUEUE; i++, node = fields.next.of(node)) {
      if (fields.waiter.of(node) instanceof Thread waiter) {
        boolean shared = node.getClass().getName().endsWith("$SharedNode");
        places.put(JvmThread.idOf(waiter), new Place(shared, writer));
        writer = shared ? writer : waiter;
      }
    }
    return places;
  }
}
