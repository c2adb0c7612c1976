package io.github.jlockdep.junit.internal;

import io.github.jlockdep.internal.AgentBridge;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Opens one scope in the agent for each test, whether the listener or the extension comes first.
 * Scopes belong to threads, and nest when a worker that waits for one test runs another.
 */
public final class TestScopes {
  private static final Set<String> RUNNING = ConcurrentHashMap.newKeySet();
  private static final ThreadLocal<Deque<String>> OPEN = ThreadLocal.withInitial(ArrayDeque::new);

  private TestScopes() {}

  /** Does nothing if this thread has begun the test already. */
  public static void begin(String uniqueId, String name) {
    closeFinished();
    if (!uniqueId.equals(OPEN.get().peek())) {
      RUNNING.add(uniqueId);
      OPEN.get().push(uniqueId);
      AgentBridge.testStarted(name);
    }
  }

  /** An engine may end a test on another thread; its own thread then closes the scope later. */
  public static void end(String uniqueId) {
    RUNNING.remove(uniqueId);
    closeFinished();
  }

  /** {@code Class#method}, with the numbers of a repeated, parameterized or dynamic test. */
  public static String nameOf(String className, String methodName, String uniqueId) {
    StringBuilder name = new StringBuilder(className).append('#').append(methodName);
    for (String segment : uniqueId.split("/", -1)) {
      int number = segment.indexOf(":#");
      if (number >= 0) {
        name.append('[').append(segment, number + 2, segment.length());
      }
    }
    return name.toString();
  }

  private static void closeFinished() {
    Deque<String> open = OPEN.get();
    while (!open.isEmpty() && !RUNNING.contains(open.element())) {
      open.pop();
      AgentBridge.testFinished();
    }
    if (open.isEmpty()) {
      OPEN.remove(); // Suites that look for leaked thread locals must not find ours.
    }
  }
}
