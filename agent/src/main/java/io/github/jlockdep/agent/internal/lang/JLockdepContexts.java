package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.validator.contexts.Contexts;
import io.github.jlockdep.core.internal.validator.declared.Declarations;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** The hooks where a thread blocks, and where the JVM's own contexts begin. Not an API. */
public final class JLockdepContexts {
  private enum Event {
    SLEEPS,
    PARKS,
    USES_SOCKET,
    HOOK_ADDED,
    HOOK_REMOVED,
    CLEANS_UP,
    EXITS,
    AWAITS_CLEANUP,
    MAY_AWAIT_CLEANUP;

    boolean mattersOnlyUnderLocks() {
      return this == EXITS || this == AWAITS_CLEANUP || this == MAY_AWAIT_CLEANUP;
    }
  }

  private JLockdepContexts() {}

  public static void sleeping() {
    blocking(Event.SLEEPS, null);
  }

  public static void parking() {
    blocking(Event.PARKS, null);
  }

  public static void parking(@Nullable Object blocker) {
    blocking(Event.PARKS, blocker);
  }

  public static void usingSocket() {
    blocking(Event.USES_SOCKET, null);
  }

  public static void usingChannel(boolean blocking) {
    if (blocking) {
      blocking(Event.USES_SOCKET, null);
    }
  }

  public static void hookAdded(@Nullable Thread hook) {
    tell(Event.HOOK_ADDED, hook);
  }

  public static void hookRemoved(@Nullable Thread hook) {
    tell(Event.HOOK_REMOVED, hook);
  }

  /** The thread is one that runs nothing but finalizers or cleaning actions. */
  public static void cleaningUp() {
    tell(Event.CLEANS_UP, null);
  }

  /** An action of the reference handler's, which any thread can also run ahead of time. */
  public static void cleaning() {
    if (Thread.currentThread().getClass().getName().startsWith("java.lang.ref.Reference$")) {
      tell(Event.CLEANS_UP, null);
    }
  }

  public static void exiting() {
    tell(Event.EXITS, null);
  }

  public static void awaitingFinalizers() {
    tell(Event.AWAITS_CLEANUP, null);
  }

  /** A thread that finds no room for a direct buffer waits for others to be cleaned up. */
  public static void reservedMemory(boolean found) {
    tell(found ? Event.MAY_AWAIT_CLEANUP : Event.AWAITS_CLEANUP, null);
  }

  private static void blocking(Event event, @Nullable Object blocker) {
    // Queuing for a lock is not being idle.
    if (event != Event.USES_SOCKET && !(blocker instanceof AbstractOwnableSynchronizer)) {
      JLockdepPools.rests(null);
    }
    Watch watch = Watch.current;
    if (watch != null && watch.validator.annotations.inUse()) {
      tell(event, blocker);
    }
  }

  @DontInline
  private static void tell(Event event, @Nullable Object subject) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      if (thread == null || (event.mattersOnlyUnderLocks() && thread.depth() == 0)) {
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
            if (event == Event.HOOK_ADDED) {
              declared.contexts.dedicate(its, Contexts.SHUTDOWN);
            } else {
              declared.contexts.dismiss(its, Contexts.SHUTDOWN);
            }
          }
        }
        case AWAITS_CLEANUP, MAY_AWAIT_CLEANUP ->
            declared.contexts.jvmWaits(thread, Contexts.CLEANUP, event == Event.AWAITS_CLEANUP);
      }
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }
}
