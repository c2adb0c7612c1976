package io.github.jlockdep.agent.internal.watched;

import io.github.jlockdep.agent.internal.hangs.WatchedHangs;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.options.Options;
import java.util.Map;

/** What the live views ask of the session that watches a JVM. */
public interface WatchedJvm {
  Watch watch();

  Options options();

  WatchedHangs hangs();

  /** Whether the agent came after the program had begun. */
  boolean attached();

  /** The size of each table, and the totals of the run. */
  Map<String, Long> counts();
}
