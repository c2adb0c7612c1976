package io.github.jlockdep.core.internal.validator.declared;

/**
 * What the application has passed as a lock.
 *
 * @param given that very object
 * @param lock the object that the hooks know the lock by, which all its views share
 * @param holder the object whose type is the lock's
 * @param kind a kind of {@link LockFlags}, or {@link #FOREIGN}
 * @param view the modes that the object takes the lock in
 */
public record Subject(Object given, Object lock, Object holder, int kind, int view) {
  /** A lock whose operations the hooks do not see, though they may see those of a lock inside. */
  public static final int FOREIGN = -1;

  public static final int EXCLUSIVE = 1;
  public static final int SHARED = 2;
  public static final int EITHER = EXCLUSIVE | SHARED;
}
