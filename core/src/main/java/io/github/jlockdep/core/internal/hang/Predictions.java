package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the finding that foretold a hang, so that one cause stays one finding. */
public final class Predictions {
  private final StuckGroup group;

  /** The classes of the locks that the stuck threads want. */
  private final Set<String> wanted = new HashSet<>();

  /** The stuck threads that wait for something other than a lock. */
  private final List<ThreadSample> waiters = new ArrayList<>();

  private Predictions(StuckGroup group) {
    this.group = group;
    for (ThreadSample thread : group.threads()) {
      Wait wait = thread.waits();
      if (wait != null
          && wait.target().name().origin() != Origin.WAIT
          && !wait.owners().isEmpty()) {
        wanted.add(wait.target().name().name());
      } else if (wait != null) {
        waiters.add(thread);
      }
    }
  }

  /**
   * The hang as a finding: the gravest one that covers it, itself or through a cycle with the same
   * cause, or else one of its own.
   */
  public static Finding findingFor(StuckGroup group, Duration stall, List<Finding> known) {
    Finding own = HangFinding.of(group, stall);
    Predictions hang = new Predictions(group);
    return known.stream()
        .filter(
            next -> hang.isCoveredBy(next) || next.related().stream().anyMatch(hang::isCoveredBy))
        .max(Comparator.comparing(Finding::severity))
        .map(prediction -> prediction.withHang(null).withHangOf(own))
        .orElse(own);
  }

  private boolean isCoveredBy(Finding finding) {
    Set<String> locks = new HashSet<>();
    List<String> waits = new ArrayList<>();
    for (LockInfo lock : finding.locks()) {
      (lock.id().origin() == Origin.WAIT ? waits : locks).add(lock.name());
    }
    // A stall may keep threads from more locks than its cause needs.
    boolean sameLocks =
        group.certainty() == Hang.Certainty.CERTAIN
            ? wanted.equals(locks)
            : wanted.containsAll(locks) && wanted.isEmpty() == locks.isEmpty();
    boolean ended = group.cause() == StuckGroup.Cause.ENDED_OWNER;
    return switch (finding.kind()) {
      case CIRCULAR_DEPENDENCY, RECURSIVE_LOCKING ->
          !ended && sameLocks && (waits.isEmpty() ? waiters.isEmpty() : sharesWait(finding, waits));
      case INCONSISTENT_LOCK_STATE -> sameLocks && sharesWait(finding, waits);
      case LOCK_HELD_AT_EXIT ->
          group.cause() != StuckGroup.Cause.CYCLE
              && locks.stream().anyMatch(wanted::contains)
              && (ended || wasSeenIn(finding, group.threads().get(0)));
      default -> false;
    };
  }

  /** A class is known by its name, and any other wait by the method that waits. */
  private boolean sharesWait(Finding finding, List<String> waits) {
    for (ThreadSample thread : waiters) {
      Wait wait = thread.waits();
      StackTraceElement caller = Frames.ownCaller(thread.stack());
      if (wait != null && wait.kind() == WaitKind.INITIALIZER) {
        if (waits.stream().anyMatch(name -> name.contains(wait.target().name().name()))) {
          return true;
        }
      } else if (caller != null) {
        String method = caller.getClassName() + "." + caller.getMethodName() + "(";
        if (finding.traces().stream()
            .anyMatch(
                trace -> trace.frames().stream().anyMatch(frame -> frame.startsWith(method)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean wasSeenIn(Finding finding, ThreadSample thread) {
    return finding.traces().stream().anyMatch(trace -> trace.thread().equals(thread.name()));
  }
}
