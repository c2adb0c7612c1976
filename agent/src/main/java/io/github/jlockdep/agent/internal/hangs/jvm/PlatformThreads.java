package io.github.jlockdep.agent.internal.hangs.jvm;

import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What ThreadMXBean knows. Apart, so that it loads only where that module exists. */
final class PlatformThreads {
  private static final ThreadMXBean BEAN = ManagementFactory.getThreadMXBean();

  private PlatformThreads() {}

  /**
   * Reads each thread's monitor and its owner.
   *
   * @param stacks tidies each stack. Without it, no stack or held monitor is read, and the JVM
   *     needs no safepoint
   */
  static void read(
      List<JvmThread> threads,
      @Nullable Function<StackTraceElement[], List<StackTraceElement>> stacks) {
    long[] ids = threads.stream().mapToLong(thread -> thread.id).toArray();
    ThreadInfo[] infos =
        stacks == null ? BEAN.getThreadInfo(ids) : BEAN.getThreadInfo(ids, true, false);
    for (int i = 0; i < infos.length; i++) {
      JvmThread thread = threads.get(i);
      ThreadInfo info = infos[i];
      if (info == null) {
        // Unless it had ended before, it is just starting or ending.
        thread.state =
            thread.state == Thread.State.TERMINATED ? thread.state : Thread.State.RUNNABLE;
        continue;
      }
      // The bean calls a thread runnable if the monitor that blocks it is a virtual thread's.
      boolean blocked = JvmThread.platformState(thread.thread) == Thread.State.BLOCKED;
      thread.state =
          blocked && info.getThreadState() == Thread.State.RUNNABLE
              ? Thread.State.BLOCKED
              : info.getThreadState();
      thread.blocker = LockSupport.getBlocker(thread.thread);
      thread.waitCount = info.getBlockedCount() + info.getWaitedCount();
      thread.ownerId = info.getLockOwnerId();
      LockInfo lock = info.getLockInfo();
      thread.monitor = lock == null ? null : monitor(lock, null);
      if (stacks != null) {
        thread.stack = stacks.apply(info.getStackTrace());
        thread.detailed = true;
        thread.heldMonitors.clear();
        for (MonitorInfo held : info.getLockedMonitors()) {
          thread.heldMonitors.add(0, monitor(held, held.getLockedStackFrame()));
        }
      }
    }
  }

  private static JvmThread.Monitor monitor(LockInfo lock, @Nullable StackTraceElement frame) {
    return new JvmThread.Monitor(lock.getClassName(), lock.getIdentityHashCode(), null, frame);
  }
}
