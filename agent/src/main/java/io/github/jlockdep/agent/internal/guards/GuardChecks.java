package io.github.jlockdep.agent.internal.guards;

import io.github.jlockdep.agent.internal.hooks.CurrentStack;
import io.github.jlockdep.agent.internal.hooks.Guards;
import io.github.jlockdep.agent.internal.hooks.Subjects;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.validator.declared.Assertions;
import io.github.jlockdep.core.internal.validator.declared.Subject;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.reflect.Method;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Checks the uses of guarded members as they happen. The first use at each place resolves the
 * guard, which may load the classes that it names, as linking that place could.
 */
final class GuardChecks extends Guards {
  /** The methods that fill an object before any other thread can know it. */
  private static final Set<String> CONSTRUCTION =
      Set.of("<init>", "<clinit>", "readObject", "readExternal", "readResolve", "clone");

  private static final Set<String> RELEASES = Set.of("unlock", "release");

  private final ClassValue<Map<String, Check>> checks =
      new ClassValue<>() {
        @Override
        protected Map<String, Check> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  private static final class Check {
    final Access access;
    final Class<?> declarer;

    /** Null if the guard cannot be checked. */
    volatile @Nullable GuardPath path;

    /** The methods that were reported: for a call its callers, and else the one that uses it. */
    final Set<String> reported = ConcurrentHashMap.newKeySet();

    Check(Access access, Class<?> declarer) {
      this.access = access;
      this.declarer = declarer;
    }
  }

  @Override
  public void check(
      Watch watch, ThreadLocks thread, @Nullable Object receiver, Class<?> owner, String access) {
    Assertions assertions = watch.validator.annotations.declarations().assertions;
    Check check;
    Subject lock;
    String user;
    thread.busy = true;
    try {
      check = checkFor(watch, owner, access);
      lock = missingLock(watch, assertions, thread, check, receiver);
      user = lock == null ? "" : userOf(check.access);
      if (lock == null || (!check.reported.add(user) && !assertions.repeats())) {
        return;
      }
    } finally {
      thread.busy = false;
    }
    String member = check.access.qualifiedMember();
    assertions.unguarded(
        thread,
        lock,
        check.access.use().name().toLowerCase(Locale.ROOT) + " " + member,
        FindingIds.withoutGeneratedParts(member + " in " + user));
  }

  private Check checkFor(Watch watch, Class<?> owner, String encoded) {
    Map<String, Check> known = checks.get(owner);
    Check check = known.get(encoded);
    if (check == null) {
      Access access = Access.decode(encoded);
      Class<?> declarer = owner;
      while (declarer != null && !declarer.getName().equals(access.declarer())) {
        declarer = declarer.getSuperclass();
      }
      check = new Check(access, declarer == null ? owner : declarer);
      check.path = declarer == null ? null : resolve(declarer, access);
      if (check.path == null) {
        giveUp(watch, check, "names no lock that can be reached from there");
      }
      known.put(encoded, check);
    }
    return check;
  }

  private static @Nullable GuardPath resolve(Class<?> declarer, Access access) {
    return privileged(() -> Optional.ofNullable(GuardPath.resolve(declarer, access))).orElse(null);
  }

  /** A security manager may refuse reflection to the program's code, which is on the stack. */
  @SuppressWarnings("removal")
  private static <T> T privileged(PrivilegedAction<T> action) {
    return System.getSecurityManager() == null
        ? action.run()
        : AccessController.doPrivileged(action);
  }

  /** The lock that this use should have held, or null if there is nothing to report. */
  private static @Nullable Subject missingLock(
      Watch watch,
      Assertions assertions,
      ThreadLocks thread,
      Check check,
      @Nullable Object receiver) {
    GuardPath path = check.path;
    Object guard = path == null ? null : path.lockOf(receiver);
    boolean told = check.access.use() != Access.Use.CALLS && !check.reported.isEmpty();
    if (path == null || guard == null || (told && !assertions.repeats())) {
      return null;
    }
    Subject lock = Subjects.of(guard);
    Access access = check.access;
    boolean writes = access.use() == Access.Use.WRITES;
    if (lock.kind() != Subject.FOREIGN) {
      // An optimistic read takes nothing; and a lock that guards itself is read to be locked.
      boolean optimistic = lock.kind() == LockFlags.STAMPED;
      boolean toLockIt = lock.kind() != LockFlags.MONITOR && access.guard().equals("itself");
      if ((!writes && (optimistic || toLockIt))
          || assertions.guards(thread, lock, writes, path.namesField)
          || underConstruction(check, receiver, guard)) {
        return null;
      }
      if (lock.kind() != LockFlags.MONITOR
          || !path.namesField
          || !privileged(() -> isOtherDiscipline(guard))) {
        return lock;
      }
    }
    giveUp(watch, check, "names a " + guard.getClass().getName() + ", whose holder is not known");
    return null;
  }

  /** A guarded method checks for all its callers, and accepting one must not hide the others. */
  private static String userOf(Access access) {
    if (access.use() != Access.Use.CALLS) {
      return access.user();
    }
    boolean pastMethod = false;
    for (StackTraceElement frame : CurrentStack.capture()) {
      String method = frame.getClassName() + "." + frame.getMethodName();
      if (pastMethod && !method.equals(access.user())) {
        return method;
      }
      pastMethod |= method.equals(access.user());
    }
    return access.user();
  }

  /** Whether the object is more likely held, or stands for a thread, than synchronized on. */
  private static boolean isOtherDiscipline(Object guard) {
    if (guard instanceof Executor
        || guard instanceof Thread
        || guard instanceof AtomicBoolean
        || guard instanceof Condition) {
      return true;
    }
    for (Class<?> level = guard.getClass(); level != null; level = level.getSuperclass()) {
      for (Method method : level.getDeclaredMethods()) {
        if (RELEASES.contains(method.getName())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean underConstruction(Check check, @Nullable Object receiver, Object guard) {
    for (StackTraceElement frame : CurrentStack.capture()) {
      String method = frame.getMethodName();
      boolean made =
          receiver == null
              ? method.equals("<clinit>") && isA(check.declarer, frame)
              : CONSTRUCTION.contains(method)
                  && (isA(receiver.getClass(), frame) || isA(guard.getClass(), frame));
      if (made) {
        return true;
      }
    }
    return false;
  }

  private static boolean isA(Class<?> type, StackTraceElement frame) {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      if (level.getName().equals(frame.getClassName())) {
        return true;
      }
    }
    return false;
  }

  private static void giveUp(Watch watch, Check check, String why) {
    check.path = null;
    Access access = check.access;
    watch.outbox.noticeOnce(
        "guard-unresolved:" + access.declarer() + " " + access.guard(),
        "@GuardedBy(\""
            + access.guard()
            + "\") in "
            + access.declarer()
            + " is not checked: it "
            + why);
  }
}
