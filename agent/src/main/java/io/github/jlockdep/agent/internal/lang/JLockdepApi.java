package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import java.util.List;

/** What the methods of the API's bridge call once they are woven. Not an API itself. */
public final class JLockdepApi {
  private JLockdepApi() {}

  public static boolean active() {
    return Watch.current != null;
  }

  public static void testStarted(String name) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testStarts(thread, name);
    }
  }

  public static void testExpects(String kind) {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testExpects(thread, kind);
    }
  }

  public static String[][] checkTest() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch == null || thread == null) {
      return new String[0][];
    }
    List<Finding> findings = watch.validator.lifecycle.checkTest(thread);
    String[][] rows = new String[findings.size()][];
    thread.busy = true;
    try {
      for (int i = 0; i < rows.length; i++) {
        Finding finding = findings.get(i);
        rows[i] =
            new String[] {
              finding.id(),
              finding.kind().label(),
              finding.severity().label(),
              watch.outside.splat(finding)
            };
      }
    } finally {
      thread.busy = false;
    }
    return rows;
  }

  public static void testFinished() {
    Watch watch = Watch.current;
    ThreadLocks thread = watch == null ? null : watch.thread();
    if (watch != null && thread != null) {
      watch.validator.lifecycle.testEnds(thread);
    }
  }
}
