package io.github.jlockdep.agent.internal.attach.unseen;

import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Asks the JVM about the monitors of another thread. It starts no MBean server. */
final class OtherThreads {
  private OtherThreads() {}

  /** True also where the JVM does not tell, as for a virtual thread. */
  static boolean mayHideMonitor(ThreadLocks thread) {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return true;
    }
    ThreadInfo info =
        ManagementFactory.getThreadMXBean().getThreadInfo(new long[] {thread.id}, true, false)[0];
    if (info == null) {
      return true;
    }
    // Two monitors can have one hash, so each held lock answers for only one of them.
    List<Integer> seen = new ArrayList<>();
    for (HeldLock entry : thread.entries()) {
      seen.add(System.identityHashCode(entry.lock()));
    }
    Set<String> monitors = new HashSet<>();
    for (MonitorInfo monitor : info.getLockedMonitors()) {
      // A monitor is listed once for each frame that has entered it.
      if (monitors.add(monitor.toString())
          && !seen.remove((Integer) monitor.getIdentityHashCode())) {
        return true;
      }
    }
    return false;
  }
}
