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
    TestScope test = new TestScope(name, own(thread), thread.depth);
    running.add(test);
    TEST.put(thread, test);
    used = true;
  }

  public void end(ThreadLocks thread) {
    TestScope test = own(thread);
    if (test != null) {
      test.ended = true;
      running.remove(test);
      if (test.outer != null) {
        TEST.put(thread, test.outer);
      }
    }
  }

  /** The child, which has not begun, works for its parent's test. */
  public static void inherit(ThreadLocks parent, ThreadLocks child) {
    TestScope test = own(parent);
    if (test != null) {
      TEST.put(child, test);
    }
  }

  /** Whether this JVM runs tests at all. */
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
