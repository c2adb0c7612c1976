package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import org.jspecify.annotations.Nullable;

/**
 * The checks of {@code @GuardedBy}, which live outside the boot loader and load only on request.
 */
public abstract class Guards {
  /** Set before the first class is woven for it. */
  public static volatile @Nullable Guards current;

  /**
   * The thread is about to use a guarded member.
   *
   * @param receiver null for a static member
   * @param owner the class that the code names the member by
   * @param access what the weaver knew of the use
   */
  public abstract void check(
      Watch watch, ThreadLocks thread, @Nullable Object receiver, Class<?> owner, String access);
}
