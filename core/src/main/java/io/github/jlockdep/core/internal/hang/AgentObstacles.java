package io.github.jlockdep.core.internal.hang;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the threads that would stop a JVM from loading an agent. The JVM loads it on the one thread
 * that serves all tools, so an attempt that hangs would leave even {@code jstack} without an
 * answer.
 */
public final class AgentObstacles {
  /** The system class loader searches these for the agent's first class. */
  private static final List<String> CLASS_PATH =
      List.of("jdk.internal.loader.URLClassPath", "java.util.jar.JarFile");

  private AgentObstacles() {}

  /**
   * A thread in the way.
   *
   * @param stack tells whether it has moved by the next dump
   */
  public record Obstacle(String thread, String holds, List<StackTraceElement> stack) {}

  /**
   * The obstacles, by thread id.
   *
   * @param warns whether the JVM prints a warning on {@code System.err} when it loads an agent
   * @param systemLoader the name of the system class loader's class, if the program has its own
   */
  public static Map<Long, Obstacle> in(String dump, boolean warns, String systemLoader) {
    Map<Long, Obstacle> found = new HashMap<>();
    ThreadDump.parse(
        dump,
        thread -> {
          // Some JDKs guard a stream with an explicit lock, which only the frames give away.
          boolean printing =
              thread.stack.stream()
                  .anyMatch(frame -> frame.getClassName().equals("java.io.PrintStream"));
          for (ThreadDump.Lock lock : thread.locks) {
            String type = lock.type();
            printing |= type.endsWith("PrintStream");
            if (type.equals(systemLoader) || CLASS_PATH.contains(type)) {
              found.put(
                  thread.id, new Obstacle(thread.name, "a lock of the class path", thread.stack));
            }
          }
          if (warns && printing) {
            found.put(
                thread.id,
                new Obstacle(thread.name, "a stream that may be System.err", thread.stack));
          }
        });
    return found;
  }
}
