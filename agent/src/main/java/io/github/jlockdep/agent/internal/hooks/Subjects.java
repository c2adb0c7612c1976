package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.validator.How;
import io.github.jlockdep.core.internal.validator.Subject;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Tells what kind of lock an object is, without running any of its code. */
public final class Subjects {
  private static final String STAMPED_VIEWS = "java.util.concurrent.locks.StampedLock$";

  /** Where each kind of view keeps its lock, once one has been met. */
  private static final long[] OFFSETS = new long[5];

  private Subjects() {}

  public static Subject of(Object given) {
    if (given instanceof ReentrantLock) {
      return new Subject(given, JdkFields.identityOf(given), given, How.OWNED, Subject.EITHER);
    }
    if (given instanceof StampedLock) {
      return new Subject(given, given, given, How.STAMPED, Subject.EITHER);
    }
    if (given instanceof Lock || given instanceof ReadWriteLock) {
      return ofView(given);
    }
    String type = given.getClass().getName();
    boolean custom =
        type.equals("io.github.jlockdep.LockMap") || type.equals("io.github.jlockdep.RcuDomain");
    return new Subject(given, given, given, custom ? How.CUSTOM : How.MONITOR, Subject.EITHER);
  }

  /** Whether the lock's own state shows a holder, which a monitor's and a custom lock's cannot. */
  public static boolean locked(Subject subject) {
    if (subject.lock() instanceof StampedLock stamped) {
      return StampedLock.isLockStamp(JdkFields.stampOf(stamped));
    }
    boolean owned = subject.kind() == How.OWNED || subject.kind() == How.READ_WRITE;
    return owned
        && (JdkFields.ownerOf((AbstractOwnableSynchronizer) subject.lock()) != null
            || (subject.kind() == How.READ_WRITE && JdkFields.hasReaders(subject.lock())));
  }

  private static Subject ofView(Object given) {
    if (given instanceof ReentrantReadWriteLock) {
      Object sync = JdkFields.identityOf(given);
      return new Subject(given, sync, sync, How.READ_WRITE, Subject.EITHER);
    }
    if (given instanceof ReentrantReadWriteLock.ReadLock) {
      return view(given, 0, ReentrantReadWriteLock.ReadLock.class, Subject.SHARED);
    }
    if (given instanceof ReentrantReadWriteLock.WriteLock) {
      return view(given, 1, ReentrantReadWriteLock.WriteLock.class, Subject.EXCLUSIVE);
    }
    Class<?> type = given.getClass();
    return switch (type.getName()) {
      case STAMPED_VIEWS + "ReadLockView" -> view(given, 2, type, Subject.SHARED);
      case STAMPED_VIEWS + "WriteLockView" -> view(given, 3, type, Subject.EXCLUSIVE);
      case STAMPED_VIEWS + "ReadWriteLockView" -> view(given, 4, type, Subject.EITHER);
      default -> foreign(given);
    };
  }

  private static Subject view(Object given, int slot, Class<?> type, int modes) {
    boolean stamped = type.getName().startsWith(STAMPED_VIEWS);
    if (OFFSETS[slot] == 0) {
      OFFSETS[slot] = JdkFields.offsetOf(type, stamped ? "this$0" : "sync");
    }
    Object lock = OFFSETS[slot] < 0 ? null : JdkFields.read(given, OFFSETS[slot]);
    return lock == null
        ? foreign(given)
        : new Subject(given, lock, lock, stamped ? How.STAMPED : How.READ_WRITE, modes);
  }

  private static Subject foreign(Object given) {
    return new Subject(given, given, given, Subject.FOREIGN, Subject.EITHER);
  }
}
