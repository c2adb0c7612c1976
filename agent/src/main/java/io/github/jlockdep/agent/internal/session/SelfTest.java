package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.weave.WeaveSettings;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Hashtable;
import java.util.Locale;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Proves that the hooks fire, so that a quiet run means that the checks ran. */
final class SelfTest {
  private SelfTest() {}

  /** Ends the caller's pause only here, since loading this class takes locks of the agent's. */
  @SuppressWarnings("JdkObsolete") // It is here for its synchronized methods.
  static void run(Watch watch, WeaveSettings weaving, @Nullable ThreadLocks paused) {
    ReentrantLock lock = new ReentrantLock();
    Hashtable<String, String> table = new Hashtable<>();
    boolean tableIsWoven = weaving.admits(Hashtable.class.getName());
    Watch.resume(paused);
    ThreadLocks thread = watch.thread();
    if (thread == null) {
      return;
    }
    int depth = thread.depth();
    boolean seen;
    lock.lock();
    try {
      seen = thread.depth() == depth + 1;
    } finally {
      lock.unlock();
    }
    expect(watch, seen && thread.depth() == depth, "java.util.concurrent locks");

    if (tableIsWoven) {
      long before = thread.acquisitions();
      boolean fired = !table.containsKey("") && thread.acquisitions() > before;
      expect(watch, fired && thread.depth() == depth, "monitors");
    }
  }

  private static void expect(Watch watch, boolean fired, String what) {
    if (!fired) {
      watch.outbox.noticeOnce(
          "hooks-silent:" + what,
          "THE HOOKS FOR "
              + what.toUpperCase(Locale.ROOT)
              + " DO NOT FIRE ON THIS JVM: a quiet run proves nothing");
    }
  }
}
