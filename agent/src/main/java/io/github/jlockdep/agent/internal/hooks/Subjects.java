package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.agent.internal.primitives.LockView;
import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import io.github.jlockdep.core.internal.validator.declared.Subject;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Tells what kind of lock an object is, without running any of its code. */
public final class Subjects {
  /** By the name of the view's class. */
  private static final Map<String, LockField> VIEWS = new HashMap<>();

  static {
    for (Primitive primitive : PrimitiveIndex.ALL) {
      LockView view = primitive.view();
      if (view != null) {
        VIEWS.put(primitive.className.replace('/', '.'), new LockField(view));
      }
    }
  }

  /** Where one kind of view keeps its lock. */
  private static final class LockField {
    final LockView view;

    /** 0 until such a view has been met, so that none of their classes is loaded for it. */
    long offset;

    LockField(LockView view) {
      this.view = view;
    }
  }

  private Subjects() {}

  public static Subject of(Object given) {
    if (given instanceof ReentrantLock) {
      return new Subject(
          given, JdkFields.identityOf(given), given, LockFlags.OWNED, Subject.EITHER);
    }
    if (given instanceof StampedLock) {
      return new Subject(given, given, given, LockFlags.STAMPED, Subject.EITHER);
    }
    if (given instanceof Lock || given instanceof ReadWriteLock) {
      return ofView(given);
    }
    String type = given.getClass().getName();
    boolean custom =
        type.equals("io.github.jlockdep.LockMap") || type.equals("io.github.jlockdep.RcuDomain");
    return new Subject(
        given, given, given, custom ? LockFlags.CUSTOM : LockFlags.MONITOR, Subject.EITHER);
  }

  /** Whether the lock's own state shows a holder, which a monitor's and a custom lock's cannot. */
  public static boolean locked(Subject subject) {
    if (subject.lock() instanceof StampedLock stamped) {
      return StampedLock.isLockStamp(JdkFields.stampOf(stamped));
    }
    boolean owned = subject.kind() == LockFlags.OWNED || subject.kind() == LockFlags.READ_WRITE;
    return owned
        && (JdkFields.ownerOf((AbstractOwnableSynchronizer) subject.lock()) != null
            || (subject.kind() == LockFlags.READ_WRITE && JdkFields.hasReaders(subject.lock())));
  }

  private static Subject ofView(Object given) {
    if (given instanceof ReentrantReadWriteLock) {
      Object sync = JdkFields.identityOf(given);
      return new Subject(given, sync, sync, LockFlags.READ_WRITE, Subject.EITHER);
    }
    for (Class<?> type = given.getClass(); type != null; type = type.getSuperclass()) {
      LockField field = VIEWS.get(type.getName());
      if (field != null) {
        return behind(given, type, field);
      }
    }
    return foreign(given);
  }

  private static Subject behind(Object given, Class<?> type, LockField field) {
    LockView view = field.view;
    long offset = field.offset;
    if (offset == 0) {
      offset = JdkFields.offsetOf(type, view.field());
      field.offset = offset;
    }
    Object lock = offset < 0 ? null : JdkFields.read(given, offset);
    return lock == null
        ? foreign(given)
        : new Subject(given, lock, lock, view.kind(), view.modes());
  }

  private static Subject foreign(Object given) {
    return new Subject(given, given, given, Subject.FOREIGN, Subject.EITHER);
  }
}
