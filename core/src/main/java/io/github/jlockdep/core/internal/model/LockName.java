package io.github.jlockdep.core.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * What identifies a lock class in every JVM that runs the same code.
 *
 * @param name the key of the class, and what people read
 * @param stableName the name without what an unrelated edit or a rebuild changes; ids hash it
 * @param type the Java type of the first lock seen
 * @param inner for a lock that is named after the field that keeps its holder, its own field
 * @param jdkPrivate whether the JDK made the lock for itself
 * @param catchAll whether the class is known to hold unrelated locks
 * @param madeBy the Java class whose code made the locks, as far as that is known; else their type
 */
public record LockName(
    String name,
    String stableName,
    String type,
    Origin origin,
    @Nullable String inner,
    boolean jdkPrivate,
    boolean catchAll,
    String madeBy) {

  /** The name of locks that were not seen to be made. */
  public LockName(
      String name,
      String stableName,
      String type,
      Origin origin,
      @Nullable String inner,
      boolean jdkPrivate,
      boolean catchAll) {
    this(name, stableName, type, origin, inner, jdkPrivate, catchAll, type);
  }

  /** A name that needs no clean-up for ids and belongs to the application. */
  public static LockName of(String name, String type, Origin origin) {
    return new LockName(name, name, type, origin, null, false, false);
  }
}
