package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.core.internal.model.Finding;

/** What the hooks ask of the session, which lives outside the boot loader. */
public interface SessionCallbacks {
  /** The JVM is about to run its shutdown hooks. */
  void shutdownBegins();

  /** The JVM is about to end with the status. Returns the one that it should end with. */
  int exiting(int status);

  /** The last thread of the program has ended, and the shutdown hooks have run. */
  void programEnded();

  /** The thread is ending with an exception. */
  void failed(Thread thread);

  String splat(Finding finding);

  /** Takes a test runner's description of a test. */
  String nameOfTest(Object test);
}
