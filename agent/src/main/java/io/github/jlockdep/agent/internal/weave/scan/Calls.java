package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.CallRole;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;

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

  /** Waits for something that is no lock, or gives it. */
  static final int GIVES = 1 << 12;

  static final int NEW_CONDITION = 1 << 13;
  static final int SLEEP = 1 << 14;

  static final int SETS_OWNER = 1 << 15;

  /** May be a wait with a time limit. */
  static final int TIMED = 1 << 16;

  private static final int SORTED = 1;

  /** Whether any call so far may run a worker's task, or may initialize a class by reflection. */
  boolean callsTasks;

  boolean reflects;

  private final ClassFile file;
  private final int[] sorted;

  Calls(ClassFile file) {
    this.file = file;
    sorted = new int[file.getItemCount()];
  }

  int of(int method) {
    if (sorted[method] == 0) {
      sorted[method] = SORTED | (file.inJdk ? byName(method) : inApplication(method));
    }
    return sorted[method];
  }

  private int byName(int method) {
    String name = file.memberName(method);
    return switch (name) {
      case "<init>" -> CONSTRUCTOR;
      case "sleep" -> isNativeSleep(method) ? SLEEP : 0;
      case "wait" -> file.isWait(method) ? WAIT : 0;
      case "notify", "notifyAll" -> file.memberDescriptor(method).equals("()V") ? NOTIFY : 0;
      default -> PrimitiveIndex.mayHaveRole(name) ? byRole(method, name) : 0;
    };
  }

  private int byRole(int method, String name) {
    String owner = file.memberOwner(method);
    boolean ownLock = owner.equals(file.name) && JdkTypes.isLockClass(file.getSuperName());
    String type = ownLock ? file.getSuperName() : owner;
    if (PrimitiveIndex.inLocksPackage(type) && PrimitiveIndex.inLocksPackage(file.name)) {
      return 0; // One lock calls another, and the site to keep is the first caller's.
    }
    CallRole role = PrimitiveIndex.roleOf(type, name);
    if (file.inJdk && PrimitiveIndex.isSubclassed(type)) {
      return 0;
    }
    if (role == CallRole.NONE && !JdkTypes.inJdk(owner)) {
      role = PrimitiveIndex.inheritedRole(name, file.memberDescriptor(method));
      if (role == CallRole.ACQUIRES || role == CallRole.RELEASES_OR_SIGNALS) {
        // The method may be another class's altogether, so its caller only leaves a site.
        return role == CallRole.ACQUIRES ? AWAITS : 0;
      }
    }
    return switch (role) {
      case ACQUIRES -> ACQUIRES;
      case RELEASES -> RELEASES;
      case AWAITS -> AWAITS;
      case SIGNALS -> GIVES;
      case RELEASES_OR_SIGNALS -> RELEASES | GIVES;
      case SETS_OWNER -> SETS_OWNER;
      case RETURNS_VIEW -> VIEW;
      case MAKES_CONDITION -> NEW_CONDITION;
      case MAY_RELEASE, NONE -> 0;
    };
  }

  /** A native method can have no hook of its own. */
  private boolean isNativeSleep(int method) {
    String owner = file.memberOwner(method);
    return file.memberDescriptor(method).equals("(J)V")
        && "java/lang/Thread".equals(owner.equals(file.name) ? file.getSuperName() : owner)
        && Runtime.version().feature() < 19;
  }

  private int inApplication(int method) {
    int kind = byName(method);
    callsTasks |= PoolScan.runsTask(file, method) || PoolScan.takesFromQueue(file, method);
    reflects |= Reflection.mayUseClass(file, method);
    String owner = file.memberOwner(method);
    String name = file.memberName(method);
    if (PrimitiveIndex.mayBeTimed(name) && RetryScan.canFail(file.memberDescriptor(method))) {
      kind |= TIMED;
    }
    if (JdkTypes.makesSynchronizedView(owner, name)) {
      return SYNCHRONIZED_VIEW | MAY_MAKE;
    }
    if (JdkTypes.inJdk(owner) || owner.startsWith("[")) {
      return kind | (owner.equals("java/util/concurrent/Executors") ? MAY_MAKE : 0);
    }
    boolean factory = name.startsWith("new") || name.startsWith("create") || name.equals("build");
    return kind | APPLICATION | MAY_MAKE | (factory ? NAMED_AS_FACTORY : 0);
  }
}
