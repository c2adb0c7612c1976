package io.github.jlockdep.agent.internal.session;

import java.lang.instrument.Instrumentation;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the JVM tells of a thread that waits to enter a monitor.
 *
 * @param monitorHash the monitor's identity hash, or 0 where the JVM does not tell
 */
record BlockedThread(List<StackTraceElement> stack, int monitorHash) {
  /** Asks the JVM about threads, without running a method that the application can override. */
  static final class Finder {
    private final Instrumentation instrumentation;
    private final boolean hasManagement =
        ModuleLayer.boot().findModule("java.management").isPresent();

    Finder(Instrumentation instrumentation) {
      this.instrumentation = instrumentation;
    }

    /** Null unless the thread is blocked. */
    @Nullable BlockedThread find(Thread thread, long id) {
      boolean ofJdk = thread.getClass().getClassLoader() == null;
      if (ofJdk && thread.getState() != Thread.State.BLOCKED) {
        return null;
      }
      requireLeave();
      boolean virtual = thread.getClass().getName().equals("java.lang.VirtualThread");
      if (hasManagement && !virtual) {
        return Management.find(id);
      }
      try {
        return fromSnapshot(thread);
      } catch (ReflectiveOperationException olderJdk) {
        return ofJdk ? new BlockedThread(List.of(thread.getStackTrace()), 0) : null;
      }
    }

    /** Asks first: a refusal inside an initializer of the JDK's would spoil its class for good. */
    @SuppressWarnings("removal")
    private static void requireLeave() {
      SecurityManager manager = System.getSecurityManager();
      if (manager != null) {
        manager.checkPermission(new RuntimePermission("getStackTrace"));
        manager.checkLink("management");
      }
    }

    /** From JDK 25, the class behind thread dumps knows the monitor of a virtual thread too. */
    private @Nullable BlockedThread fromSnapshot(Thread thread)
        throws ReflectiveOperationException {
      Class<?> type = Class.forName("jdk.internal.vm.ThreadSnapshot");
      Module own = Finder.class.getModule();
      if (!type.getModule().isOpen(type.getPackageName(), own)) {
        Map<String, Set<Module>> opens = Map.of(type.getPackageName(), Set.of(own));
        instrumentation.redefineModule(
            type.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
      }
      Object snapshot = opened(type, "of", Thread.class).invoke(null, thread);
      if (snapshot == null
          || opened(type, "threadState").invoke(snapshot) != Thread.State.BLOCKED) {
        return null;
      }
      Object monitor = opened(type, "blockedOn").invoke(snapshot);
      StackTraceElement[] stack = (StackTraceElement[]) opened(type, "stackTrace").invoke(snapshot);
      return monitor == null
          ? null
          : new BlockedThread(List.of(stack), System.identityHashCode(monitor));
    }

    private static Method opened(Class<?> type, String name, Class<?>... parameters)
        throws NoSuchMethodException {
      Method method = type.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    }
  }

  /** Apart, so that it loads only where the module exists. It starts no MBean server. */
  private static final class Management {
    private static final int FRAMES = 1_024;

    private Management() {}

    static @Nullable BlockedThread find(long id) {
      // Only a stack needs a safepoint, so the first question asks for none.
      ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(id);
      if (isBlocked(info)) {
        info = ManagementFactory.getThreadMXBean().getThreadInfo(id, FRAMES);
      }
      LockInfo monitor = info != null && isBlocked(info) ? info.getLockInfo() : null;
      return info == null || monitor == null
          ? null
          : new BlockedThread(List.of(info.getStackTrace()), monitor.getIdentityHashCode());
    }

    private static boolean isBlocked(@Nullable ThreadInfo info) {
      return info != null && info.getThreadState() == Thread.State.BLOCKED;
    }
  }
}
