package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.ApiCall;
import io.github.jlockdep.agent.internal.hooks.Guards;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.validator.declared.Subject;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the methods of the API's bridge call once they are woven. Not an API itself. */
public final class JLockdepApi {
  private static final Object NOTHING = Void.class;

  private JLockdepApi() {}

  public static boolean active() {
    return Watch.current != null;
  }

  public static void testStarted(String name) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testStarts(thread, name);
    }
  }

  public static void testExpects(String kind) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testExpects(thread, kind);
    }
  }

  public static String[][] checkTest() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch == null || thread == null) {
      return new String[0][];
    }
    List<Finding> findings = watch.validator.lifecycle.checkTest(thread);
    String[][] rows = new String[findings.size()][];
    thread.busy = true;
    try {
      for (int i = 0; i < rows.length; i++) {
        Finding finding = findings.get(i);
        rows[i] =
            new String[] {
              finding.id(),
              finding.kind().label(),
              finding.severity().label(),
              watch.session.splat(finding)
            };
      }
    } finally {
      thread.busy = false;
    }
    return rows;
  }

  public static void testFinished() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testEnds(thread);
    }
  }

  public static boolean isHeld(Object lock) {
    return !Boolean.FALSE.equals(ApiCall.HOLDS.make(lock, NOTHING, 0));
  }

  public static void assertHeld(Object lock, boolean exclusive, boolean shared) {
    int modes = (exclusive ? Subject.EXCLUSIVE : 0) | (shared ? Subject.SHARED : 0);
    ApiCall.ASSERT_HELD.make(lock, NOTHING, modes);
  }

  public static void assertNotHeld(Object lock) {
    ApiCall.ASSERT_NOT_HELD.make(lock, NOTHING, 0);
  }

  public static void assertNoneHeld() {
    ApiCall.ASSERT_NONE_HELD.make(NOTHING, NOTHING, 0);
  }

  public static @Nullable Object pin(Object lock) {
    return ApiCall.PIN.make(lock, NOTHING, 0);
  }

  public static void leave(Object section) {
    ApiCall.LEAVE.make(section, NOTHING, 0);
  }

  public static void retire(Object lock) {
    ApiCall.RETIRE.make(lock, NOTHING, 0);
  }

  public static void setClass(Object lock, String name) {
    ApiCall.SET_CLASS.make(lock, name, 0);
  }

  public static void setSubclass(Object lock, int level) {
    ApiCall.SET_SUBCLASS.make(lock, NOTHING, level);
  }

  public static void nested(Object lock, int level) {
    ApiCall.NESTED.make(lock, NOTHING, level);
  }

  public static void nestedUnder(Object lock, Object nestLock) {
    ApiCall.NESTED_UNDER.make(lock, nestLock, 0);
  }

  public static void ordered(Object lock, long key) {
    ApiCall.ORDERED.make(lock, NOTHING, key);
  }

  public static void ignore(Object lock) {
    ApiCall.IGNORE.make(lock, NOTHING, 0);
  }

  public static int depth() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    return thread == null ? 0 : thread.depth();
  }

  public static void together(Object lock, int floor) {
    ApiCall.TOGETHER.make(lock, NOTHING, floor);
  }

  public static void mightLock(Object lock) {
    ApiCall.MIGHT_LOCK.make(lock, NOTHING, 0);
  }

  public static void acquire(
      Object map, String name, boolean shared, boolean recursive, boolean tried) {
    int flags =
        (shared ? LockFlags.SHARED : 0)
            | (recursive ? LockFlags.RECURSIVE : 0)
            | (tried ? LockFlags.TRY : 0);
    ApiCall.ACQUIRE.make(map, name, flags);
  }

  public static void release(Object map) {
    ApiCall.RELEASE.make(map, NOTHING, 0);
  }

  public static void nonBlocking(Object lock) {
    ApiCall.NON_BLOCKING.make(lock, NOTHING, 0);
  }

  public static @Nullable Object nonBlockingThread() {
    return ApiCall.ENTER_NON_BLOCKING.make(NOTHING, NOTHING, 0);
  }

  public static void mightBlock() {
    ApiCall.MIGHT_BLOCK.make(NOTHING, NOTHING, 0);
  }

  public static void declareContext(String name, int rank, boolean interrupts) {
    ApiCall.DECLARE_CONTEXT.make(name, interrupts, rank);
  }

  public static @Nullable Object enterContext(String name, int rank, boolean interrupts) {
    return ApiCall.ENTER_CONTEXT.make(name, interrupts, rank);
  }

  public static @Nullable Object maskContext(String name, int rank, boolean interrupts) {
    return ApiCall.MASK_CONTEXT.make(name, interrupts, rank);
  }

  public static void awaitContext(String name, int rank, boolean interrupts) {
    ApiCall.AWAIT_CONTEXT.make(name, interrupts, rank);
  }

  public static @Nullable Object readSection(Object domain, String flavour) {
    return ApiCall.READ_SECTION.make(domain, flavour, 0);
  }

  public static void dereference(Object domain, String flavour) {
    ApiCall.DEREFERENCE.make(domain, flavour, 0);
  }

  public static void awaitReaders(Object domain, String flavour) {
    ApiCall.AWAIT_READERS.make(domain, flavour, 0);
  }

  /** Called by the code that is woven for {@code @GuardedBy}, and not through the bridge. */
  public static void guarded(@Nullable Object receiver, Class<?> owner, String access) {
    Watch watch = Watch.current;
    Guards guards = Guards.current;
    if (watch == null || guards == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread != null) {
        guards.check(watch, thread, receiver, owner, access);
      }
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
