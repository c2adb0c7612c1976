package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.validator.Contexts;
import io.github.jlockdep.core.internal.validator.Declarations;
import io.github.jlockdep.core.internal.validator.LockRefusedException;
import io.github.jlockdep.core.internal.validator.Nesting;
import io.github.jlockdep.core.internal.validator.Section;
import io.github.jlockdep.core.internal.validator.Subject;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the API that concern locks, behind the one guard that they share: nothing happens
 * without a validator, a bad argument gives a notice, and only a refusal reaches the program.
 */
public enum ApiCall {
  HOLDS,
  ASSERT_HELD,
  ASSERT_NOT_HELD,
  PIN,
  RETIRE,
  SET_CLASS,
  SET_SUBCLASS,
  NESTED,
  NESTED_UNDER,
  ORDERED,
  IGNORE,
  TOGETHER,
  MIGHT_LOCK,
  NON_BLOCKING,
  ACQUIRE,
  RELEASE,
  READ_SECTION,
  AWAIT_READERS,
  DEREFERENCE,
  DECLARE_CONTEXT,
  ENTER_CONTEXT,
  MASK_CONTEXT,
  AWAIT_CONTEXT,
  ASSERT_NONE_HELD,
  ENTER_NON_BLOCKING,
  MIGHT_BLOCK,
  LEAVE;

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
      if (compareTo(ACQUIRE) < 0) {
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
    if (lock.kind() == Subject.FOREIGN && compareTo(RETIRE) > 0) {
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
      case MIGHT_LOCK -> declared.primitives.mightLock(thread, lock);
      default -> declared.waitTypes.nonBlocking(lock);
    }
    return null;
  }

  private @Nullable Object onOther(
      Declarations declared, ThreadLocks thread, Object first, Object second, int number) {
    switch (this) {
      case READ_SECTION -> {
        return declared.primitives.read(thread, first, (String) second);
      }
      case ENTER_NON_BLOCKING -> {
        return declared.waitTypes.enter(thread);
      }
      case ACQUIRE -> declared.primitives.acquire(thread, first, (String) second, number);
      case RELEASE -> declared.primitives.release(thread, first);
      case AWAIT_READERS -> declared.primitives.awaitReaders(thread, first, (String) second);
      case DEREFERENCE -> declared.primitives.dereference(thread, first, (String) second);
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
