package io.github.jlockdep.agent.internal.weave;

import java.util.HashMap;
import java.util.Map;

/** Sorts the methods that a class calls, each once, by what they mean for locks. */
final class Calls {
  static final int CONSTRUCTOR = 1 << 1;
  static final int WAIT = 1 << 2;
  static final int ACQUIRES = 1 << 3;
  static final int AWAITS = 1 << 4;
  static final int RELEASES = 1 << 5;

  /** Returns the read or write view of a lock. */
  static final int VIEW = 1 << 6;

  /** May return a new object that locks, if it is static or its name says that it makes one. */
  static final int MAY_MAKE = 1 << 7;

  static final int NAMED_AS_FACTORY = 1 << 8;
  static final int SYNCHRONIZED_VIEW = 1 << 9;

  /** The owner is not in the JDK. */
  static final int APPLICATION = 1 << 10;

  static final int NOTIFY = 1 << 11;

  /** Signals a condition, or completes a future. */
  static final int GIVES = 1 << 12;

  static final int NEW_CONDITION = 1 << 13;
  static final int SLEEP = 1 << 14;

  private static final int SORTED = 1;
  private static final Map<String, Integer> BY_NAME = new HashMap<>();

  static {
    name(ACQUIRES, "lock", "lockInterruptibly", "tryLock", "tryReadLock", "tryWriteLock");
    name(ACQUIRES, "readLockInterruptibly", "writeLockInterruptibly");
    name(VIEW, "readLock", "writeLock", "asReadLock", "asWriteLock");
    name(AWAITS, "await", "awaitNanos", "awaitUninterruptibly", "awaitUntil");
    name(RELEASES, "unlock", "unlockRead", "unlockWrite");
    name(CONSTRUCTOR, "<init>");
    name(WAIT, "wait");
    name(NOTIFY, "notify", "notifyAll");
    name(GIVES, "signal", "signalAll", "complete", "completeExceptionally");
    name(NEW_CONDITION, "newCondition");
    name(SLEEP, "sleep");
  }

  private final ClassFile file;
  private final short[] sorted;

  Calls(ClassFile file) {
    this.file = file;
    sorted = new short[file.getItemCount()];
  }

  int of(int method) {
    if (sorted[method] == 0) {
      sorted[method] = (short) (SORTED | (file.inJdk ? byName(method) : inApplication(method)));
    }
    return sorted[method];
  }

  private int byName(int method) {
    int kind = BY_NAME.getOrDefault(file.memberName(method), 0);
    if (kind == 0 || kind == CONSTRUCTOR) {
      return kind;
    }
    if (kind == SLEEP) {
      return ContextAdvice.isNativeSleep(file, method) ? SLEEP : 0;
    }
    if (kind == WAIT) {
      return file.isWait(method) ? WAIT : 0;
    }
    if (kind == NOTIFY) {
      return file.memberDescriptor(method).equals("()V") ? NOTIFY : 0;
    }
    String owner = file.memberOwner(method);
    if (kind == GIVES && owner.equals(JdkTypes.COMPLETABLE_FUTURE)) {
      return GIVES;
    }
    boolean ofLock =
        JdkTypes.inLocksPackage(owner)
            || (owner.equals(file.name) && JdkTypes.isLockClass(file.getSuperName()));
    if (!ofLock || JdkTypes.inLocksPackage(file.name)) {
      return 0;
    }
    return kind == VIEW && file.memberDescriptor(method).equals("()J") ? ACQUIRES : kind;
  }

  private int inApplication(int method) {
    int kind = byName(method);
    String owner = file.memberOwner(method);
    String name = file.memberName(method);
    if (JdkTypes.makesSynchronizedView(owner, name)) {
      return SYNCHRONIZED_VIEW | MAY_MAKE;
    }
    if (JdkTypes.inJdk(owner) || owner.startsWith("[")) {
      return kind | (owner.equals("java/util/concurrent/Executors") ? MAY_MAKE : 0);
    }
    boolean factory = name.startsWith("new") || name.startsWith("create") || name.equals("build");
    return kind | APPLICATION | MAY_MAKE | (factory ? NAMED_AS_FACTORY : 0);
  }

  private static void name(int kind, String... names) {
    for (String name : names) {
      BY_NAME.put(name, kind);
    }
  }
}
