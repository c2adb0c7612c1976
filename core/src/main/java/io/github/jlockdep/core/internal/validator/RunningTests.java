package io.github.jlockdep.core.internal.validator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which test a thread works for. Changed under the graph's lock. */
final class RunningTests {
  private final List<TestScope> running = new ArrayList<>();
  private volatile boolean used;

  void begin(ThreadLocks thread, String name) {
    TestScope test = new TestScope(name, own(thread), thread.depth);
    running.add(test);
    thread.test = test;
    used = true;
  }

  void end(ThreadLocks thread) {
    TestScope test = own(thread);
    if (test != null) {
      test.ended = true;
      running.remove(test);
      thread.test = test.outer;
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

  static @Nullable TestScope own(ThreadLocks thread) {
    TestScope test = thread.test;
    return test == null || test.ended ? null : test;
  }
}
