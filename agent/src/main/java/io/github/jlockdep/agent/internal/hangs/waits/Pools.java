package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** The tasks that are queued in each {@code ThreadPoolExecutor}, found through its threads. */
final class Pools {
  /** A queue changes while it is read, so a walk needs a bound. */
  private static final int LONGEST_QUEUE = 1 << 20;

  private static final String JDK = "java.util.concurrent.";
  private static final JdkField POOL = new JdkField(JDK + "ThreadPoolExecutor$Worker", "this$0");
  private static final JdkField THREAD = new JdkField(JDK + "ThreadPoolExecutor$Worker", "thread");
  private static final JdkField QUEUE = new JdkField(ThreadPoolExecutor.class, "workQueue");
  private static final JdkField WORKERS = new JdkField(ThreadPoolExecutor.class, "workers");
  private static final JdkField CORE = new JdkField(ThreadPoolExecutor.class, "corePoolSize");
  private static final JdkField MOST = new JdkField(ThreadPoolExecutor.class, "maximumPoolSize");
  private static final JdkField CAPACITY = new JdkField(JDK + "LinkedBlockingQueue", "capacity");
  private static final JdkField DELAYED =
      new JdkField(JDK + "ScheduledThreadPoolExecutor$DelayedWorkQueue", "queue");
  private static final JdkField WRAPPED =
      new JdkField(JDK + "ExecutorCompletionService$QueueingFuture", "task");
  private static final JdkField MAP = new JdkField(HashSet.class, "map");
  private static final JdkField TABLE = new JdkField(HashMap.class, "table");
  private static final Links BUCKET = new Links(TABLE, "java.util.HashMap$Node", "key");

  private static final List<JdkField> ARRAY_QUEUES =
      List.of(
          DELAYED,
          new JdkField(JDK + "ArrayBlockingQueue", "items"),
          new JdkField(JDK + "PriorityBlockingQueue", "queue"));

  private static final List<Links> LINKED_QUEUES =
      List.of(
          new Links(
              new JdkField(JDK + "LinkedBlockingQueue", "head"),
              JDK + "LinkedBlockingQueue$Node",
              "item"),
          new Links(
              new JdkField(JDK + "LinkedBlockingDeque", "first"),
              JDK + "LinkedBlockingDeque$Node",
              "item"));

  /**
   * A pool.
   *
   * @param mayGrow whether a later task could make it start another thread
   */
  record Pool(List<Long> workers, boolean mayGrow) {}

  private record Links(JdkField first, JdkField next, JdkField item) {
    Links(JdkField first, String node, String item) {
      this(first, new JdkField(node, "next"), new JdkField(node, item));
    }

    void addAll(@Nullable Object from, List<Object> items) {
      Object node = from;
      for (int i = 0; node != null && i < LONGEST_QUEUE; i++, node = next.of(node)) {
        items.add(item.of(node));
      }
    }
  }

  private Pools() {}

  /** Null if the task is in no queue that can be read. */
  static @Nullable Pool withQueued(Object task, Snapshot snapshot) {
    return snapshot.once(Pools.class, () -> byQueuedTask(snapshot)).get(task);
  }

  static boolean isWorker(JvmThread thread) {
    return !thread.virtual && POOL.isIn(JvmThread.taskOf(thread.thread));
  }

  private static Map<Object, Pool> byQueuedTask(Snapshot snapshot) {
    Set<Object> awaited = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Object> executors = Collections.newSetFromMap(new IdentityHashMap<>());
    for (JvmThread thread : snapshot.threads()) {
      awaited.add(thread.blocker);
      if (isWorker(thread)) {
        executors.add(POOL.of(JvmThread.taskOf(thread.thread)));
      }
    }
    IdentityHashMap<Object, Pool> pools = new IdentityHashMap<>();
    for (Object executor : executors) {
      Pool pool = null;
      for (Object queued : itemsOf(QUEUE.of(executor))) {
        Object task = WRAPPED.isIn(queued) ? WRAPPED.of(queued) : queued;
        if (task != null && awaited.contains(task)) {
          pool = pool != null ? pool : describe(executor, snapshot);
          pools.put(task, pool);
        }
      }
    }
    return pools;
  }

  private static Pool describe(Object executor, Snapshot snapshot) {
    List<Object> workers = new ArrayList<>();
    if (TABLE.of(MAP.of(WORKERS.of(executor))) instanceof Object[] buckets) {
      Arrays.stream(buckets).forEach(bucket -> BUCKET.addAll(bucket, workers));
    }
    List<Long> ids = new ArrayList<>();
    boolean changing = false;
    for (Object worker : workers) {
      if (THREAD.of(worker) instanceof Thread thread) {
        ids.add(snapshot.idOf(thread));
        changing |= !thread.isAlive();
      }
    }
    Collections.sort(ids);
    Object queue = QUEUE.of(executor);
    boolean unbounded =
        DELAYED.isIn(queue)
            || (CAPACITY.isIn(queue) && CAPACITY.numberOf(queue) == Integer.MAX_VALUE);
    long limit = (unbounded ? CORE : MOST).numberOf(executor);
    return new Pool(changing ? List.of() : ids, ids.size() < limit);
  }

  private static List<Object> itemsOf(@Nullable Object queue) {
    List<Object> items = new ArrayList<>();
    for (JdkField array : ARRAY_QUEUES) {
      if (array.isIn(queue) && array.of(queue) instanceof Object[] all) {
        items.addAll(Arrays.asList(all));
      }
    }
    for (Links links : LINKED_QUEUES) {
      if (links.first.isIn(queue)) {
        links.addAll(links.first.of(queue), items);
      }
    }
    return items;
  }
}
