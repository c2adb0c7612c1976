package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.pools.ConnectionPools;
import io.github.jlockdep.core.internal.validator.pools.WorkerLoops;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of pools that the JDK does not implement: of connections, and of workers. None is woven
 * under {@code waits=false}. Not an API.
 */
public final class JLockdepPools {
  private static final int BORROWS = 0;
  private static final int BORROWED = 1;
  private static final int GIVES_BACK = 2;
  private static final int CALLS_TASK = 3;
  private static final int CALLED_TASK = 4;
  private static final int RESTS = 5;

  private JLockdepPools() {}

  @ForceInline
  public static void borrows(Object source, int site) {
    if (!Sites.retired(site)) {
      tell(BORROWS, source, null, site);
    }
  }

  @ForceInline
  public static void borrowed(@Nullable Object connection, Object source, int site) {
    if (!Sites.retired(site)) {
      tell(BORROWED, source, connection, site);
    }
  }

  public static void givesBack(Object connection) {
    tell(GIVES_BACK, connection, null, Site.UNKNOWN);
  }

  public static void callsTask(int site) {
    tell(CALLS_TASK, Void.class, null, site);
  }

  public static void calledTask(int site) {
    tell(CALLED_TASK, Void.class, null, site);
  }

  /** The thread sleeps, parks, or waits on the given lock. */
  static void rests(@Nullable Object givenUp) {
    ThreadLocks thread = Watch.cachedThread();
    if (thread == null || thread.depth > (givenUp == null ? 0 : 1)) {
      tell(RESTS, Void.class, givenUp, Site.UNKNOWN);
    }
  }

  /** One place for the guard that all these events share. */
  @DontInline
  private static void tell(int event, Object subject, @Nullable Object other, int site) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      ConnectionPools pools = watch.validator.connectionPools;
      WorkerLoops workers = watch.validator.workerLoops;
      if (thread == null) {
        return;
      }
      switch (event) {
        case BORROWS -> pools.borrows(thread, subject, site);
        case BORROWED -> pools.borrowed(thread, subject, other, site);
        case GIVES_BACK -> pools.givesBack(thread, subject);
        case CALLS_TASK -> workers.callsTask(thread, site);
        case CALLED_TASK -> workers.calledTask(thread, site);
        default -> workers.rests(thread, other);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
