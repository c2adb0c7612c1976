package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.validator.Contexts;
import io.github.jlockdep.core.internal.validator.Declarations;
import io.github.jlockdep.core.internal.validator.LockRefusedException;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import org.jspecify.annotations.Nullable;

/** The hooks where a thread blocks, and where the JVM's own contexts begin. Not an API. */
public final class JLockdepContexts {
  private static final int SLEEPS = 0;
  private static final int PARKS = 1;
  private static final int USES_SOCKET = 2;
  private static final int HOOK_ADDED = 3;
  private static final int HOOK_REMOVED = 4;
  private static final int CLEANS_UP = 5;

  // From here on, an event concerns only the locks that are held.
  private static final int EXITS = 6;
  private static final int AWAITS_CLEANUP = 7;
  private static final int MAY_AWAIT_CLEANUP = 8;

  private JLockdepContexts() {}

  public static void sleeping() {
    blocking(SLEEPS, null);
  }

  public static void parking() {
    blocking(PARKS, null);
  }

  public static void parking(@Nullable Object blocker) {
    blocking(PARKS, blocker);
  }

  public static void usingSocket() {
    blocking(USES_SOCKET, null);
  }

  public static void usingChannel(boolean blocking) {
    if (blocking) {
      blocking(USES_SOCKET, null);
    }
  }

  public static void hookAdded(@Nullable Thread hook) {
    tell(HOOK_ADDED, hook);
  }

  public static void hookRemoved(@Nullable Thread hook) {
    tell(HOOK_REMOVED, hook);
  }

  /** The thread is one that runs nothing but finalizers or cleaning actions. */
  public static void cleaningUp() {
    tell(CLEANS_UP, null);
  }

  /** An action of the reference handler's, which any thread can also run ahead of time. */
  public static void cleaning() {
    if (Thread.currentThread().getClass().getName().startsWith("java.lang.ref.Reference$")) {
      tell(CLEANS_UP, null);
    }
  }

  public static void exiting() {
    tell(EXITS, null);
  }

  public static void awaitingFinalizers() {
    tell(AWAITS_CLEANUP, null);
  }

  /** A thread that finds no room for a direct buffer waits for others to be cleaned up. */
  public static void reservedMemory(boolean found) {
    tell(found ? MAY_AWAIT_CLEANUP : AWAITS_CLEANUP, null);
  }

  private static void blocking(int event, @Nullable Object blocker) {
    Watch watch = Watch.current;
    if (watch != null && watch.validator.annotations.inUse()) {
      tell(event, blocker);
    }
  }

  @DontInline
  private static void tell(int event, @Nullable Object subject) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread == null || (event >= EXITS && thread.depth() == 0)) {
        return;
      }
      Declarations declared = watch.validator.annotations.declarations();
      switch (event) {
        case SLEEPS -> declared.waitTypes.blocks(thread, "sleeps", null, true);
        case PARKS -> declared.waitTypes.parks(thread, subject);
        case USES_SOCKET -> declared.waitTypes.blocks(thread, "blocks on a socket", null, true);
        case CLEANS_UP -> declared.contexts.dedicate(thread, Contexts.CLEANUP);
        case EXITS -> declared.contexts.jvmWaits(thread, Contexts.SHUTDOWN, true);
        case HOOK_ADDED, HOOK_REMOVED -> {
          // Once a thread runs, no other thread may touch what is kept for it.
          if (subject instanceof Thread hook && !hook.isAlive()) {
            ThreadLocks its = watch.validator.threads.add(hook, JdkFields.idOf(hook));
            if (event == HOOK_ADDED) {
              declared.contexts.dedicate(its, Contexts.SHUTDOWN);
            } else {
              declared.contexts.dismiss(its, Contexts.SHUTDOWN);
            }
          }
        }
        default -> declared.contexts.jvmWaits(thread, Contexts.CLEANUP, event == AWAITS_CLEANUP);
      }
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
