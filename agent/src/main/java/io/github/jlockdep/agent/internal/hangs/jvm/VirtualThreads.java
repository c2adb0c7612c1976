package io.github.jlockdep.agent.internal.hangs.jvm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads virtual threads the way that the JDK's JSON thread dump does. ThreadMXBean omits them. */
final class VirtualThreads {
  private static final String VM = "jdk.internal.vm.";
  private static final String SNAPSHOT = VM + "ThreadSnapshot";
  private static final JdkField STACK = new JdkField(SNAPSHOT, "stackTrace");
  private static final JdkField BLOCKER = new JdkField(SNAPSHOT, "blockerObject");
  private static final JdkField LOCKS = new JdkField(SNAPSHOT, "locks");
  private static final JdkField OBJECT = new JdkField(SNAPSHOT + "$ThreadLock", "obj");
  private static final JdkField DEPTH = new JdkField(SNAPSHOT + "$ThreadLock", "depth");
  private static final JdkField LOCK_TYPE = new JdkField(SNAPSHOT + "$ThreadLock", "typeOrdinal");
  private static final int LOCKED = 0;

  private final Internals internals;

  VirtualThreads(Internals internals) {
    this.internals = internals;
  }

  /** With {@code jdk.trackAllThreads=false} the JDK lists only those of executors. */
  boolean areAllListed() throws ReflectiveOperationException {
    return Boolean.TRUE.equals(internals.call(type("ThreadContainers"), "trackAllThreads", null));
  }

  /** Platform threads come along, as they share the JDK's containers. */
  List<Thread> list() throws ReflectiveOperationException {
    Class<?> container = type("ThreadContainer");
    List<Thread> threads = new ArrayList<>();
    Deque<Object> next = new ArrayDeque<>();
    next.add(Objects.requireNonNull(internals.call(type("ThreadContainers"), "root", null)));
    while (!next.isEmpty()) {
      Object one = next.remove();
      if (internals.call(container, "threads", one) instanceof Stream<?> members) {
        members.forEach(member -> threads.add((Thread) member));
      }
      if (internals.call(container, "children", one) instanceof Stream<?> children) {
        children.forEach(next::add);
      }
    }
    return threads;
  }

  /** From JDK 25: the monitors that a thread of either kind holds and wants, as objects. */
  void readMonitors(JvmThread thread) throws ReflectiveOperationException {
    Object snapshot = internals.call(type("ThreadSnapshot"), "create", null, thread.thread);
    Object awaited = BLOCKER.of(snapshot);
    if (awaited != null && thread.blocker == null) {
      thread.monitor = JvmThread.Monitor.of(awaited, null);
    }
    if (LOCKS.of(snapshot) instanceof Object[] locks) {
      StackTraceElement[] stack = (StackTraceElement[]) STACK.of(snapshot);
      thread.heldMonitors.clear();
      for (Object lock : locks) {
        Object object = OBJECT.of(lock);
        int depth = (int) DEPTH.numberOf(lock);
        // The frames also list the monitor that the thread has given up in wait.
        boolean givenUp = object == awaited && thread.blocker == null;
        if (object != null && LOCK_TYPE.numberOf(lock) == LOCKED && !givenUp) {
          boolean inFrame = stack != null && depth >= 0 && depth < stack.length;
          thread.heldMonitors.add(
              0, JvmThread.Monitor.of(object, stack != null && inFrame ? stack[depth] : null));
        }
      }
    }
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(VM + name, true, null);
  }
}
