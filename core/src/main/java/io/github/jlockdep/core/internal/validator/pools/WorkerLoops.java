package io.github.jlockdep.core.internal.validator.pools;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.findings.Faults;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lock that a task leaves behind on a worker of a library's own. Such a worker calls its
 * tasks in a loop, but so does code that runs steps which lock and unlock in turn. So a lock counts
 * as leaked only once the loop waits, between two tasks, with the lock still held.
 */
public final class WorkerLoops {
  private static final ThreadSlot<Calls> CALLS = new ThreadSlot<>();

  /** Loops inside the tasks of other loops count up to this depth. */
  private static final int DEEPEST = 4;

  /** No hook tells of a task that throws, so a stack must; this many for each loop. */
  private static final int STACKS_PER_LOOP = 64;

  /** The calls of tasks that are under way on one thread, or left it holding more than before. */
  private static final class Calls {
    final int[] sites = new int[DEEPEST];
    final int[] depths = new int[DEEPEST];
    final boolean[] returned = new boolean[DEEPEST];
    int count;

    int indexOf(int site) {
      int at = count - 1;
      while (at >= 0 && sites[at] != site) {
        at--;
      }
      return at;
    }
  }

  private final Host host;
  private final Sites sites;
  private final Faults faults;

  public WorkerLoops(Host host, Sites sites, Faults faults) {
    this.host = host;
    this.sites = sites;
    this.faults = faults;
  }

  public void callsTask(ThreadLocks thread, int site) {
    Calls calls = CALLS.find(thread);
    if (calls == null) {
      calls = CALLS.put(thread, new Calls());
    }
    int at = calls.indexOf(site);
    if (at < 0) {
      at = Math.min(calls.count, DEEPEST - 1);
      calls.sites[at] = site;
      calls.depths[at] = thread.depth;
    } else {
      calls.depths[at] = Math.min(calls.depths[at], thread.depth);
    }
    calls.returned[at] = false;
    calls.count = at + 1;
  }

  public void calledTask(ThreadLocks thread, int site) {
    Calls calls = CALLS.find(thread);
    int at = calls == null ? -1 : calls.indexOf(site);
    if (calls != null && at >= 0) {
      calls.returned[at] = true;
      calls.count = thread.depth > calls.depths[at] ? at + 1 : at;
    }
  }

  /** The thread sleeps, parks, or waits on the lock that it gives up. */
  public void rests(ThreadLocks thread, @Nullable Object givenUp) {
    Calls calls = CALLS.find(thread);
    for (int at = calls == null ? -1 : calls.count - 1; calls != null && at >= 0; at--) {
      for (int i = thread.depth - 1; i >= calls.depths[at]; i--) {
        HeldLock entry = thread.stack[i];
        Object lock = entry.lock();
        int kind = LockFlags.kind(entry.flags);
        if ((kind == LockFlags.OWNED || kind == LockFlags.READ_WRITE)
            && lock != null
            && lock != givenUp
            && entry.mayBeGate()
            && outlivedTask(thread, entry, calls.sites[at], calls.returned[at])) {
          faults.checkLeaks(
              thread,
              0,
              lock,
              "finished a task and went idle",
              Severity.WARNING,
              "only a later task that happens to run on the same thread can release it");
          break; // The stack may have been repaired. A further lock is found at the next wait.
        }
      }
    }
  }

  /** Whether the loop runs on outside its task, and the method that took the lock has ended. */
  @DontInline
  private boolean outlivedTask(ThreadLocks thread, HeldLock entry, int call, boolean returned) {
    Site loop = sites.get(call);
    Site taker = sites.get(entry.site);
    if (loop == null || (taker != null && taker.inJdk())) {
      return false;
    }
    int budget = returned ? 2 * STACKS_PER_LOOP : STACKS_PER_LOOP;
    if (loop.spent >= budget) {
      return false;
    }
    loop.spent++;
    boolean inLoop = false;
    thread.busy = true;
    try {
      for (StackTraceElement frame : host.stack()) {
        boolean mayBeInTask = !returned && (loop.line == 0 || frame.getLineNumber() == loop.line);
        if (isIn(frame, taker) || (isIn(frame, loop) && mayBeInTask)) {
          return false;
        }
        inLoop |= isIn(frame, loop);
      }
    } finally {
      thread.busy = false;
    }
    return inLoop;
  }

  private static boolean isIn(StackTraceElement frame, @Nullable Site site) {
    return site != null
        && frame.getMethodName().equals(site.method)
        && frame.getClassName().equals(site.className);
  }
}
