package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.ThreadSample;
import io.github.jlockdep.core.internal.hang.Wait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Follows each wait to its owners, and theirs to theirs. Other threads are left out. */
public final class Sampler {
  private Sampler() {}

  /** Begins at every thread whose wait may have an owner. */
  public static Map<Long, ThreadSample> sampleAll(Jvm jvm, Observations observed) {
    Snapshot snapshot = Snapshot.withStacks(jvm, observed);
    return sample(
        snapshot.threads().stream()
            .filter(next -> WaitReaders.mayHaveOwner(next, snapshot))
            .toList(),
        snapshot);
  }

  public static Map<Long, ThreadSample> sample(List<JvmThread> first, Snapshot snapshot) {
    Map<Long, ThreadSample> samples = new TreeMap<>();
    Set<Long> reached = new HashSet<>();
    first.forEach(thread -> reached.add(thread.id));
    for (List<JvmThread> wave = first; !wave.isEmpty(); ) {
      snapshot.jvm.readMonitors(
          wave.stream()
              .filter(next -> snapshot.hasStacks || next.state == Thread.State.BLOCKED)
              .toList(),
          snapshot.hasStacks);
      List<JvmThread> next = new ArrayList<>();
      for (JvmThread thread : wave) {
        ThreadSample sample = sampleOf(thread, snapshot);
        samples.put(thread.id, sample);
        Wait wait = sample.waits();
        for (Long id : wait == null ? List.<Long>of() : wait.dependsOn()) {
          JvmThread needed = snapshot.thread(id);
          if (needed == null) {
            samples.put(id, ThreadSample.ofEnded(id, "unknown"));
          } else if (reached.add(id)) {
            next.add(needed);
          }
        }
      }
      wave = next;
    }
    return samples;
  }

  private static ThreadSample sampleOf(JvmThread thread, Snapshot snapshot) {
    String name = thread.thread.getName();
    // Read before the wait: a thread that moves in between then shows as moved in the next sample.
    long endless = snapshot.observed.endlessWaitOf(thread.id);
    long progress =
        endless != 0 ? -endless : thread.waitCount + snapshot.observed.progressOf(thread.id);
    Wait wait = WaitReaders.read(thread, snapshot);
    return new ThreadSample(
        thread.id,
        name,
        thread.state == Thread.State.TERMINATED,
        thread.stack,
        progress,
        wait,
        Locks.heldBy(thread, snapshot),
        snapshot.observed.testOf(thread.id));
  }
}
