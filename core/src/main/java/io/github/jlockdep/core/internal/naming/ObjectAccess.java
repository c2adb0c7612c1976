package io.github.jlockdep.core.internal.naming;

import org.jspecify.annotations.Nullable;

/** What naming needs to know of live objects, found out without running any code of theirs. */
public interface ObjectAccess {
  /** The place of an instance field for {@link #read}, or a negative number if there is none. */
  long offsetOf(Class<?> owner, String field);

  @Nullable Object read(Object holder, long offset);

  int readInt(Object holder, long offset);

  /** The object that all views and conditions of a lock share; for a monitor, the object itself. */
  Object identityOf(Object lock);

  /** What the table of primitives says of this very class, if anything. */
  default @Nullable PrimitiveFacts primitive(Class<?> type) {
    return null;
  }

  /** The frame that called the constructor which is running for this object. */
  @Nullable StackTraceElement allocatorOf(Object constructed);

  /**
   * The object's identity hash, or 0 if it is known to have none.
   *
   * @param owned whether this thread holds the object's monitor
   */
  default int hashIfAny(Object object, boolean owned) {
    return System.identityHashCode(object);
  }

  /** Like {@link #hashIfAny}, but also 0 if finding out would take a call into the JVM. */
  default int hashIfInSight(Object object, boolean owned) {
    return System.identityHashCode(object);
  }
}
