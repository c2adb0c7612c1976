package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.validator.contexts.Contexts;
import io.github.jlockdep.core.internal.validator.declared.Declarations;
import io.github.jlockdep.core.internal.validator.declared.Nesting;
import io.github.jlockdep.core.internal.validator.declared.Subject;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the API that concern locks, behind the one guard that they share: nothing happens
 * without a validator, a bad argument gives a notice, and only a refusal reaches the program.
 */
public enum ApiCall {
  HOLDS(Target.ANY_LOCK),
  ASSERT_HELD(Target.ANY_LOCK),
  ASSERT_NOT_HELD(Target.ANY_LOCK),
  PIN(Target.ANY_LOCK),
  RETIRE(Target.ANY_LOCK),
  SET_CLASS(Target.WATCHED_LOCK),
  SET_SUBCLASS(Target.WATCHED_LOCK),
  NESTED(Target.WATCHED_LOCK),
  NESTED_UNDER(Target.WATCHED_LOCK),
  ORDERED(Target.WATCHED_LOCK),
  IGNORE(Target.WATCHED_LOCK),
  TOGETHER(Target.WATCHED_LOCK),
  MIGHT_LOCK(Target.WATCHED_LOCK),
  NON_BLOCKING(Target.WATCHED_LOCK),
  ACQUIRE(Target.OTHER),
  RELEASE(Target.OTHER),
  READ_SECTION(Target.OTHER),
  AWAIT_READERS(Target.OTHER),
  DEREFERENCE(Target.OTHER),
  DECLARE_CONTEXT(Target.OTHER),
  ENTER_CONTEXT(Target.OTHER),
  MASK_CONTEXT(Target.OTHER),
  AWAIT_CONTEXT(Target.OTHER),
  ASSERT_NONE_HELD(Target.OTHER),
  ENTER_NON_BLOCKING(Target.OTHER),
  MIGHT_BLOCK(Target.OTHER),
  LEAVE(Target.OTHER);

  /** What the first argument of a call is. */
  private enum Target {
    /** A lock, even one whose operations the hooks do not see. */
    ANY_LOCK,
    /** A lock; the call does nothing unless the hooks see its operations. */
    WATCHED_LOCK,
    OTHER
  }

  private final Target target;

  ApiCall(Target target) {
    this.target = target;
  }

  /** Returns null if the call has no result, or was not made. */
  public @Nullable Object make(@Nullable Object first, @Nullable Object second, long number) {
    Watch watch = Watch.current;
    if (watch == null) {
      return null;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread == null) {
        return null;
      }
      if (first == null || second == null) {
        return misused(watch, "null");
      }
      Declarations declared = watch.validator.annotations.declarations();
      if (target != Target.OTHER) {
        return onLock(watch, declared, thread, Subjects.of(first), second, number);
      }
      return onOther(declared, thread, first, second, (int) number);
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
      return null;
    }
  }

  private @Nullable Object onLock(
      Watch watch,
      Declarations declared,
      ThreadLocks thread,
      Subject lock,
      Object second,
      long number) {
    if (lock.kind() == Subject.FOREIGN && this != TOGETHER) {
      String type = lock.given().getClass().getName();
      watch.outbox.noticeOnce(
          "api-misuse:" + type,
          "the API cannot check a " + type + ": pass it the lock inside, or a LockMap");
    }
    if (lock.kind() == Subject.FOREIGN && target == Target.WATCHED_LOCK) {
      return null;
    }
    if ((this == SET_SUBCLASS || this == NESTED) && (number < 0 || number >= Nesting.LEVELS)) {
      return misused(watch, "a level outside 0 to " + (Nesting.LEVELS - 1));
    }
    if (this == SET_CLASS && ((String) second).isEmpty()) {
      return misused(watch, "an empty name");
    }
    switch (this) {
      case HOLDS -> {
        return declared.assertions.holds(thread, lock, Subject.EITHER);
      }
      case PIN -> {
        return declared.assertions.pin(thread, lock);
      }
      case ASSERT_HELD -> declared.assertions.assertHeld(thread, lock, (int) number);
      case ASSERT_NOT_HELD -> declared.assertions.assertNotHeld(thread, lock);
      case RETIRE -> declared.assertions.retire(thread, lock, Subjects.locked(lock));
      case SET_CLASS -> declared.nesting.setClass(lock, (String) second);
      case SET_SUBCLASS -> declared.nesting.setSubclass(lock, (int) number);
      case NESTED -> declared.nesting.nested(thread, lock, (int) number);
      case NESTED_UNDER -> declared.nesting.nestedUnder(thread, lock, Subjects.of(second));
      case ORDERED -> declared.nesting.ordered(thread, lock, number);
      case IGNORE -> declared.nesting.ignore(lock);
      case TOGETHER -> declared.nesting.together(thread, lock, (int) number);
      case MIGHT_LOCK -> declared.customLocks.mightLock(thread, lock);
      default -> declared.waitTypes.nonBlocking(lock);
    }
    return null;
  }

  private @Nullable Object onOther(
      Declarations declared, ThreadLocks thread, Object first, Object second, int number) {
    switch (this) {
      case READ_SECTION -> {
        return declared.customLocks.read(thread, first, (String) second);
      }
      case ENTER_NON_BLOCKING -> {
        return declared.waitTypes.enter(thread);
      }
      case ACQUIRE -> declared.customLocks.acquire(thread, first, (String) second, number);
      case RELEASE -> declared.customLocks.release(thread, first);
      case AWAIT_READERS -> declared.customLocks.awaitReaders(thread, first, (String) second);
      case DEREFERENCE -> declared.customLocks.dereference(thread, first, (String) second);
      case ASSERT_NONE_HELD -> declared.assertions.assertNoneHeld(thread);
      case MIGHT_BLOCK -> declared.waitTypes.blocks(thread, "might block", null, true);
      case LEAVE -> declared.leave(thread, (Section) first);
      default -> {
        int context = declared.contexts.declare((String) first, number, (Boolean) second);
        return context < 0 ? null : onContext(declared.contexts, thread, context);
      }
    }
    return null;
  }

  private @Nullable Object onContext(Contexts contexts, ThreadLocks thread, int context) {
    if (this == AWAIT_CONTEXT) {
      contexts.waitPoint(thread, context);
    }
    if (this == ENTER_CONTEXT) {
      return contexts.enter(thread, context);
    }
    return this == MASK_CONTEXT ? contexts.mask(thread, context) : null;
  }

  private @Nullable Object misused(Watch watch, String argument) {
    String call = name().toLowerCase(Locale.ROOT).replace('_', ' ');
    watch.outbox.noticeOnce(
        "api-misuse:" + call + argument,
        "a call of the API (" + call + ") was given " + argument + ", and did nothing");
    return null;
  }
}
