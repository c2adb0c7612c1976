package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Who reads a {@code ReentrantReadWriteLock}. The lock keeps its first reader in a field, and each
 * other reader counts its holds in a {@code ThreadLocal} of the lock's.
 */
final class ReadLocks {
  private static final String SYNC = "java.util.concurrent.locks.ReentrantReadWriteLock$Sync";
  private static final String MAP = "java.lang.ThreadLocal$ThreadLocalMap";
  private static final JdkField FIRST_READER = new JdkField(SYNC, "firstReader");
  private static final JdkField READ_HOLDS = new JdkField(SYNC, "readHolds");
  private static final JdkField COUNT = new JdkField(SYNC + "$HoldCounter", "count");
  private static final JdkField THREAD_LOCALS = new JdkField(Thread.class, "threadLocals");
  private static final JdkField TABLE = new JdkField(MAP, "table");
  private static final JdkField VALUE = new JdkField(MAP + "$Entry", "value");

  private ReadLocks() {}

  static boolean isReadWriteLock(Object sync) {
    return sync.getClass().getName().contains("ReentrantReadWriteLock$");
  }

  static @Nullable Wait waitOfWriter(Object sync, Resource lock, Snapshot snapshot) {
    Map<Object, List<Long>> counted =
        snapshot.once(ReadLocks.class, () -> countedReaders(snapshot));
    TreeSet<Long> readers = new TreeSet<>(counted.getOrDefault(READ_HOLDS.of(sync), List.of()));
    if (FIRST_READER.of(sync) instanceof Thread first) {
      readers.add(snapshot.idOf(first));
    }
    if (!readers.isEmpty()) {
      return Wait.owned(WaitKind.WRITE_LOCK, lock, List.copyOf(readers));
    }
    if (Synchronizers.readHolds(sync) == 0 || !snapshot.jvm.listsAllThreads()) {
      return null;
    }
    return Wait.owned(WaitKind.WRITE_LOCK, lock, List.of(JvmThread.NOBODY))
        .inferred(
            "the lock is read-locked but no living thread counts a hold, so its reader has ended or lost its thread-local variables");
  }

  /** By the lock's {@code ThreadLocal}. */
  private static Map<Object, List<Long>> countedReaders(Snapshot snapshot) {
    IdentityHashMap<Object, List<Long>> readers = new IdentityHashMap<>();
    for (JvmThread thread : snapshot.threads()) {
      if (TABLE.of(THREAD_LOCALS.of(thread.thread)) instanceof Object[] entries) {
        for (Object entry : entries) {
          Object value = VALUE.of(entry);
          if (entry instanceof Reference<?> key && COUNT.isIn(value) && COUNT.numberOf(value) > 0) {
            readers.computeIfAbsent(key.get(), none -> new ArrayList<>()).add(thread.id);
          }
        }
      }
    }
    return readers;
  }
}
