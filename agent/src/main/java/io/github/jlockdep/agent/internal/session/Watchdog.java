package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.core.internal.validator.HeldLock;
import io.github.jlockdep.core.internal.validator.How;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import io.github.jlockdep.core.internal.validator.Validator;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reports the hangs that begin at a synchronized method, whose hook runs only once the monitor is
 * won. For a thread that stays blocked while it holds locks, it works out which monitor the thread
 * wants, and gives the validator that acquisition. Any cycle is then found in the usual way.
 */
final class Watchdog {
  private static final int LOOKS_BEFORE_ACTING = 2;

  private final Validator validator;
  private Map<ThreadLocks, Stall> stalls = new HashMap<>();

  private static final class Stall {
    final long acquisitions;
    int looks;
    boolean told;

    Stall(long acquisitions) {
      this.acquisitions = acquisitions;
    }
  }

  Watchdog(Validator validator) {
    this.validator = validator;
  }

  void look() {
    Map<ThreadLocks, Stall> now = new HashMap<>();
    List<ThreadLocks> all = validator.threads.all();
    for (ThreadLocks locks : all) {
      if (locks.depth() > 0) {
        Stall stall = stalls.get(locks);
        boolean still = stall != null && stall.acquisitions == locks.acquisitions();
        now.put(locks, stall != null && still ? stall : new Stall(locks.acquisitions()));
      }
    }
    stalls = now;
    for (Map.Entry<ThreadLocks, Stall> entry : now.entrySet()) {
      Thread thread = entry.getKey().get();
      Stall stall = entry.getValue();
      boolean blocked =
          thread != null && isPlain(thread) && thread.getState() == Thread.State.BLOCKED;
      stall.looks = blocked ? stall.looks + 1 : 0;
      if (thread != null && stall.looks >= LOOKS_BEFORE_ACTING && !stall.told) {
        stall.told = tell(entry.getKey(), thread, stall);
      }
    }
  }

  /** A subclass could answer with code of its own, which may need a lock of the hang. */
  private static boolean isPlain(Thread thread) {
    try {
      return thread.getClass().getClassLoader() == null
          || (thread.getClass().getMethod("getState").getDeclaringClass() == Thread.class
              && thread.getClass().getMethod("getStackTrace").getDeclaringClass() == Thread.class);
    } catch (NoSuchMethodException | LinkageError unknown) {
      return false;
    }
  }

  private boolean tell(ThreadLocks blocked, Thread thread, Stall stall) {
    StackTraceElement[] stack = thread.getStackTrace();
    if (stack.length == 0) {
      return false;
    }
    int hash = hashOfWanted(blocked);
    HeldLock wanted = null;
    for (ThreadLocks other : stalls.keySet()) {
      for (HeldLock entry : other.entries()) {
        Object lock = entry.lock();
        if (other == blocked
            || lock == null
            || How.kind(entry.how()) != How.MONITOR
            || !hasSynchronizedMethod(lock, stack[0])
            || (hash != 0 && hash != System.identityHashCode(lock))) {
          continue;
        }
        if (holds(blocked, lock)) {
          if (hash != 0) {
            return true; // A block or a wait, whose hook has already run.
          }
        } else if (wanted != null && wanted.lock() != lock) {
          return false; // It could be either, and a guess could give a false error.
        } else {
          wanted = entry;
        }
      }
    }
    if (wanted != null && blocked.acquisitions() == stall.acquisitions) {
      validator.inspector.blockedOn(blocked, wanted, stack);
    }
    return wanted != null;
  }

  private static boolean holds(ThreadLocks thread, Object lock) {
    for (HeldLock entry : thread.entries()) {
      if (entry.lock() == lock) {
        return true;
      }
    }
    return false;
  }

  /** Whether the frame could be at the entry of a method that synchronizes on the lock. */
  private boolean hasSynchronizedMethod(Object lock, StackTraceElement frame) {
    Class<?> level = lock instanceof Class<?> own ? own : lock.getClass();
    while (level != null && !level.getName().equals(frame.getClassName())) {
      level = level.getSuperclass();
    }
    return level != null
        && validator.namer.sites.isMethodEntry(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getLineNumber(),
            lock instanceof Class);
  }

  /**
   * The identity hash of the monitor, or 0 where the JVM does not tell, as for a virtual thread.
   */
  private static int hashOfWanted(ThreadLocks blocked) {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return 0;
    }
    return Management.hashOfWanted(blocked.id);
  }

  /** Apart, so that it loads only where the module exists. It starts no MBean server. */
  private static final class Management {
    private Management() {}

    static int hashOfWanted(long threadId) {
      ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(threadId);
      return info == null || info.getLockInfo() == null
          ? 0
          : info.getLockInfo().getIdentityHashCode();
    }
  }
}
