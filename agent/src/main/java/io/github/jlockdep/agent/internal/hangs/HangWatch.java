package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.hangs.waits.Observations;
import io.github.jlockdep.agent.internal.hangs.waits.Sampler;
import io.github.jlockdep.core.internal.hang.HangDetector;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.hang.ThreadSample;
import io.github.jlockdep.core.internal.model.Hang;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Looks for hangs in a watched JVM. It glances at the threads every few seconds, and reads their
 * stacks only while a glance suspects some. Suspects that prove idle are read ever more rarely.
 */
final class HangWatch {
  /** How often {@link #look} glances when nothing calls for it sooner. */
  private static final long GLANCE_NANOS = 4_000_000_000L;

  private static final long FIRST_PAUSE_NANOS = 500_000_000;
  private static final long LONGEST_PAUSE_NANOS = 128 * FIRST_PAUSE_NANOS;

  private final Jvm jvm;
  private final Observations observed;
  private final Duration stall;
  private final Suspicion suspicion;
  private final Pace glances = new Pace();
  private final Pace readings = new Pace();

  private long glancedAt = System.nanoTime() - GLANCE_NANOS;
  private HangDetector detector;

  /** The suspects at the last reading of the stacks. */
  private Map<Long, Long> examined = Map.of();

  private long pause;
  private long pauseEnds;

  /** Whether the last reading left a doubt, and when another can settle it. */
  private boolean inDoubt;

  private long doubtEnds;
  private Set<Told> told = Set.of();

  private record Told(long threadId, long progress, Hang.Certainty certainty) {}

  HangWatch(Jvm jvm, Observations observed, Duration stall) {
    this.jvm = jvm;
    this.observed = observed;
    this.stall = stall;
    suspicion = new Suspicion(jvm, observed);
    detector = new HangDetector(stall);
  }

  /**
   * Call it often, from one thread. Each hang is returned once.
   *
   * @param hinted whether some thread is known to stand still at a lock
   */
  List<StuckGroup> look(boolean hinted) {
    long now = System.nanoTime();
    if (inDoubt && now - doubtEnds >= 0) {
      return read();
    }
    boolean due = hinted || suspicion.isUnsettled() || now - glancedAt >= GLANCE_NANOS;
    if (!due || !glances.hasRested(now)) {
      return List.of();
    }
    Map<Long, Long> suspects = suspicion.glance();
    glancedAt = now;
    glances.worked(now);
    if (suspects.isEmpty()) {
      examined = suspects;
      inDoubt = false;
      detector = new HangDetector(stall);
      return List.of();
    }
    boolean changed = !suspects.equals(examined);
    if (!readings.hasRested(now) || (!changed && now - pauseEnds < 0)) {
      return List.of();
    }
    examined = suspects;
    pause = changed ? FIRST_PAUSE_NANOS : Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    return read();
  }

  private List<StuckGroup> read() {
    long began = System.nanoTime();
    inDoubt = false;
    pauseEnds = began + pause;
    Map<Long, ThreadSample> sample = Sampler.sampleAll(jvm, observed);
    readings.worked(began);
    long now = System.nanoTime();
    HangDetector.Verdict verdict = detector.next(sample, now);
    Duration doubt = verdict.lookAgainIn();
    inDoubt = doubt != null;
    doubtEnds = doubt == null ? now : now + doubt.toNanos();
    return untold(verdict.hangs(), sample);
  }

  /** A hang stays the same one while more threads run into it. */
  private List<StuckGroup> untold(List<StuckGroup> hangs, Map<Long, ThreadSample> sample) {
    Set<Told> now = new HashSet<>(told);
    now.removeIf(old -> !sample.containsKey(old.threadId()));
    List<StuckGroup> fresh = new ArrayList<>();
    for (StuckGroup hang : hangs) {
      List<Told> threads =
          hang.threads().stream()
              .map(thread -> new Told(thread.id(), thread.progress(), hang.certainty()))
              .toList();
      if (threads.stream().noneMatch(told::contains)) {
        fresh.add(hang);
      }
      threads.forEach(thread -> now.removeIf(old -> old.threadId() == thread.threadId()));
      now.addAll(threads);
    }
    told = now;
    return fresh;
  }
}
