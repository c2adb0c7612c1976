package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which test a thread works for. Changed under the graph's lock. */
public final class RunningTests {
  private static final ThreadSlot<TestScope> TEST = new ThreadSlot<>();

  private final List<TestScope> running = new ArrayList<>();
  private volatile boolean used;

  public void begin(ThreadLocks thread, String name) {
    open(thread, name);
    used = true;
  }

  /** Such a test only gets its name into findings: nobody asks what it has given. */
  public void beginForRunner(ThreadLocks thread, String name) {
    open(thread, name).runner = thread;
  }

  /**
   * The innermost test that {@link #beginForRunner} began in this very thread, if it still runs.
   */
  public static @Nullable TestScope ofRunner(ThreadLocks thread) {
    TestScope test = own(thread);
    while (test != null && (test.runner != thread || test.ended)) {
      test = test.outer;
    }
    return test;
  }

  /** A runner may end its test before a listener ends the same test inside it. */
  public void end(ThreadLocks thread, TestScope test) {
    test.ended = true;
    running.remove(test);
    TestScope current = TEST.find(thread);
    while (current != null && current.ended) {
      current = current.outer;
    }
    if (current != null) {
      TEST.put(thread, current);
      if (current.runner == thread && !running.contains(current)) {
        running.add(current);
      }
    }
  }

  /** One runner often runs under another, or tells a listener. That is still one running test. */
  private TestScope open(ThreadLocks thread, String name) {
    TestScope outer = own(thread);
    if (outer != null && outer.runner == thread) {
      running.remove(outer);
    }
    TestScope test = new TestScope(name, outer, thread.depth);
    running.add(test);
    TEST.put(thread, test);
    return test;
  }

  /** The child, which has not begun, works for its parent's test. */
  public static void inherit(ThreadLocks parent, ThreadLocks child) {
    TestScope test = own(parent);
    if (test != null) {
      TEST.put(child, test);
    }
  }

  /** Whether anything in this JVM asks what a test has given. */
  boolean used() {
    return used;
  }

  /** The test that the thread runs or was started by; else the only one that is running. */
  @Nullable TestScope of(ThreadLocks thread) {
    TestScope test = own(thread);
    return test == null && running.size() == 1 ? running.get(0) : test;
  }

  public static @Nullable TestScope own(ThreadLocks thread) {
    TestScope test = TEST.find(thread);
    return test == null || test.ended ? null : test;
  }
}
