package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.core.internal.jit.ForceInline;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields of the JDK's threads and locks. Their accessors could be overridden by the
 * application, whose code a hook must not run.
 */
public final class JdkFields {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long THREAD_ID = UNSAFE.objectFieldOffset(Thread.class, "tid");
  private static final long MUTEX_SYNC = UNSAFE.objectFieldOffset(ReentrantLock.class, "sync");
  private static final long READ_WRITE_SYNC =
      UNSAFE.objectFieldOffset(ReentrantReadWriteLock.class, "sync");
  private static final long OWNER =
      UNSAFE.objectFieldOffset(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private static final long INT_STATE =
      UNSAFE.objectFieldOffset(AbstractQueuedSynchronizer.class, "state");
  private static final long LONG_STATE =
      UNSAFE.objectFieldOffset(AbstractQueuedLongSynchronizer.class, "state");
  private static final long STAMP = UNSAFE.objectFieldOffset(StampedLock.class, "state");

  private static final long LOCKS_BY_CLASS_NAME =
      UNSAFE.objectFieldOffset(ClassLoader.class, "parallelLockMap");

  private JdkFields() {}

  /** The JVM reads the same field to tell. */
  public static boolean isParallelCapable(ClassLoader loader) {
    return UNSAFE.getReference(loader, LOCKS_BY_CLASS_NAME) != null;
  }

  static int readInt(Object holder, long offset) {
    return UNSAFE.getInt(holder, offset);
  }

  @ForceInline
  public static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, THREAD_ID);
  }

  static long offsetOf(Class<?> owner, String field) {
    try {
      return UNSAFE.objectFieldOffset(owner, field);
    } catch (InternalError absent) {
      return -1;
    }
  }

  static @Nullable Object read(Object holder, long offset) {
    return UNSAFE.getReference(holder, offset);
  }

  /** The synchronizer behind a lock, which its views and conditions share; else the object. */
  static Object identityOf(Object lock) {
    Object sync = null;
    if (lock instanceof ReentrantLock) {
      sync = UNSAFE.getReference(lock, MUTEX_SYNC);
    } else if (lock instanceof ReentrantReadWriteLock) {
      sync = UNSAFE.getReference(lock, READ_WRITE_SYNC);
    }
    return sync == null ? lock : sync;
  }

  public static boolean isQueuedSynchronizer(Object object) {
    return object instanceof AbstractQueuedSynchronizer
        || object instanceof AbstractQueuedLongSynchronizer;
  }

  /** The state of a queued synchronizer; for a long one, the nearest int. */
  public static int stateOf(Object sync) {
    return sync instanceof AbstractQueuedSynchronizer
        ? UNSAFE.getInt(sync, INT_STATE)
        : (int)
            Math.max(
                Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, UNSAFE.getLong(sync, LONG_STATE)));
  }

  public static @Nullable Object ownerOf(AbstractOwnableSynchronizer sync) {
    return UNSAFE.getReference(sync, OWNER);
  }

  /** A read-write lock counts its readers in the upper half of its state. */
  static boolean hasReaders(Object sync) {
    return sync instanceof AbstractQueuedSynchronizer
        ? UNSAFE.getInt(sync, INT_STATE) >>> Short.SIZE != 0
        : UNSAFE.getLong(sync, LONG_STATE) >>> Integer.SIZE != 0;
  }

  /** The lock's state, which has the form of a stamp. */
  static long stampOf(StampedLock lock) {
    return UNSAFE.getLong(lock, STAMP);
  }
}
