package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.agent.internal.hangs.waits.Observations;
import io.github.jlockdep.agent.internal.hangs.waits.Sampler;
import io.github.jlockdep.agent.internal.hangs.waits.Snapshot;
import io.github.jlockdep.agent.internal.hangs.waits.WaitReaders;
import io.github.jlockdep.core.internal.hang.HangDetector;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.hang.ThreadSample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells from glances, which take no safepoint, whether the stacks are worth reading. Without stacks
 * it cannot tell idle workers or I/O from a stall, so it suspects more than turns out to hang.
 */
final class Suspicion {
  /** Thousands of threads may queue behind one hang, and a few of them lead there as well. */
  private static final int WAITERS_FOLLOWED = 256;

  private final Jvm jvm;
  private final Observations observed;
  private final HangDetector detector = new HangDetector(Duration.ZERO);

  /** The progress of the threads whose waits a glance cannot read, at the last glance. */
  private Map<Long, Long> unread = Map.of();

  private boolean unsettled;

  Suspicion(Jvm jvm, Observations observed) {
    this.jvm = jvm;
    this.observed = observed;
  }

  /** The progress of each thread that may hang, and has not moved since the last glance. */
  Map<Long, Long> glance() {
    Snapshot snapshot = Snapshot.glance(jvm, observed);
    Map<Long, Long> unreadNow = new HashMap<>();
    List<JvmThread> holders = new ArrayList<>();
    List<JvmThread> others = new ArrayList<>();
    for (JvmThread thread : snapshot.threads()) {
      // The JVM calls a thread runnable while it waits for a class.
      if (thread.state != Thread.State.TIMED_WAITING && observed.isInInitializer(thread.id)) {
        unreadNow.put(thread.id, observed.progressOf(thread.id));
      }
      if (WaitReaders.mayHaveOwner(thread, snapshot)) {
        int wanted = thread.state == Thread.State.BLOCKED ? 0 : 1;
        List<JvmThread> list = observed.locksOf(thread.id).size() > wanted ? holders : others;
        list.add(thread);
      }
    }
    List<JvmThread> first = new ArrayList<>(bothEnds(holders));
    first.addAll(bothEnds(others));
    Map<Long, ThreadSample> sample = Sampler.sample(first, snapshot);
    for (ThreadSample thread : sample.values()) {
      JvmThread read = snapshot.thread(thread.id());
      if (thread.waits() == null && read != null && read.state == Thread.State.BLOCKED) {
        unreadNow.put(thread.id(), thread.progress()); // One of the two threads is virtual.
      }
    }
    HangDetector.Verdict verdict = detector.next(sample, System.nanoTime());
    Map<Long, Long> suspects = new HashMap<>(unreadNow);
    suspects.entrySet().retainAll(unread.entrySet());
    unsettled = verdict.lookAgainIn() != null || suspects.size() < unreadNow.size();
    unread = unreadNow;
    for (StuckGroup group : verdict.hangs()) {
      group.threads().forEach(thread -> suspects.put(thread.id(), thread.progress()));
      group.queued().forEach(thread -> suspects.put(thread.id(), thread.progress()));
    }
    return suspects;
  }

  /** Whether the last glance saw something for the first time, which the next one can confirm. */
  boolean isUnsettled() {
    return unsettled;
  }

  /** The oldest and the newest threads. */
  private static List<JvmThread> bothEnds(List<JvmThread> threads) {
    if (threads.size() > WAITERS_FOLLOWED) {
      threads.subList(WAITERS_FOLLOWED / 2, threads.size() - WAITERS_FOLLOWED / 2).clear();
    }
    return threads;
  }
}
